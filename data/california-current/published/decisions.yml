# Payoffs are printed as whole numbers, so a score made from two of them may be off by 2.
# Variances are printed to three digits.

choices:
  title: Galindo Cortes (2011), the choices without probabilities from Tables V to IX
  rows:
    printed_mortality: {maximin: harvest_rate_0.29, minimax_regret: effort_3900, maximax: effort_4676}
    printed_price: {maximin: harvest_rate_0.29, minimax_regret: effort_3510, maximax: effort_3900}
    printed_environment: {maximin: effort_3510, minimax_regret: effort_3510, maximax: effort_3510}
    printed_recruitment: {maximax: effort_3900}

choices_weighted:
  title: Galindo Cortes (2011), the choices with probabilities from Tables V to IX
  rows:
    printed_environment: {expected_value: effort_3510, variance: harvest_rate_0.29, expected_loss: effort_3510}
    printed_recruitment: {expected_value: effort_3510, variance: harvest_rate_0.29, expected_loss: effort_3510}

printed_mortality:
  title: Galindo Cortes (2011), Tables Va, VIa and VIIa (natural mortality)
  tolerance: {default: 2}
  rows:
    open_access: {maximin: -25423, minimax_regret: 26773, maximax: 64751}
    effort_4676: {maximin: -8468, minimax_regret: 9818, maximax: 89903}
    effort_3900: {maximin: -4654, minimax_regret: 6003, maximax: 85965}
    effort_3510: {maximin: -2901, minimax_regret: 7132, maximax: 82771}
    harvest_rate_0.29: {maximin: 1350, minimax_regret: 25109, maximax: 64794}

printed_price:
  title: Galindo Cortes (2011), Tables Vb, VIb and VIIb (price)
  tolerance: {default: 2}
  rows:
    open_access: {maximin: -10843, minimax_regret: 22765, maximax: 17951}
    effort_4676: {maximin: 6250, minimax_regret: 5672, maximax: 38749}
    effort_3900: {maximin: 9622, minimax_regret: 2300, maximax: 38986}
    effort_3510: {maximin: 10821, minimax_regret: 1101, maximax: 38356}
    harvest_rate_0.29: {maximin: 11922, minimax_regret: 7173, maximax: 31813}

printed_environment:
  title: Galindo Cortes (2011), Tables Vc, VIc and VIIc (environment)
  tolerance: {default: 2}
  rows:
    open_access: {maximin: 519, minimax_regret: 21987, maximax: 7824}
    effort_4676: {maximin: 20009, minimax_regret: 2496, maximax: 26158}
    effort_3900: {maximin: 22072, minimax_regret: 433, maximax: 27579}
    effort_3510: {maximin: 22505, minimax_regret: 0, maximax: 27646}
    harvest_rate_0.29: {maximin: 20384, minimax_regret: 3604, maximax: 24042}

printed_environment_weighted:
  title: Galindo Cortes (2011), Tables VIIIb and IXb (environment)
  tolerance: {default: 2, variance: 1%}
  rows:
    open_access: {expected_value: 5060, variance: 7.71e+9, expected_loss: 20668}
    effort_4676: {expected_value: 23861, variance: 5.45e+9, expected_loss: 1866}
    effort_3900: {expected_value: 25523, variance: 4.37e+9, expected_loss: 204}
    effort_3510: {expected_value: 25727, variance: 3.81e+9, expected_loss: 0}
    harvest_rate_0.29: {expected_value: 22678, variance: 1.93e+9, expected_loss: 3049}
  reason: >-
    The printed variances are about 1,000 times those of the printed payoffs, as if computed in
    dollars and divided by 1,000 where a variance needs a million. A further gap of about 1%
    closes if the fourth state's term is left out. Their order and the choice are the same.

printed_recruitment:
  title: Galindo Cortes (2011), Tables VIIIa and IXa (recruitment)
  tolerance: {default: 2, variance: 1%}
  rows:
    open_access: {expected_value: 4973, variance: 1.60e+9, expected_loss: 20884}
    effort_4676: {expected_value: 23950, variance: 1.41e+10, expected_loss: 1907}
    effort_3900: {expected_value: 25609, variance: 1.11e+10, expected_loss: 248}
    effort_3510: {expected_value: 25810, variance: 9.99e+9, expected_loss: 47}
    harvest_rate_0.29: {expected_value: 22744, variance: 5.14e+9, expected_loss: 3113}
  reason: >-
    Three printed variances are 1,000 times those of the printed payoffs, as in Table VIIIb. That
    of open access is 100 times, and that of 3,900 trips has the digits 1.11 where the payoffs
    give 1.14; both look like misprints. As printed, open access would vary least, but the thesis
    chooses the harvest rate, as the computed variances do.
