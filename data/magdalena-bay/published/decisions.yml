# Payoffs are printed as whole numbers, so a score made from two of them may be off by 2.
# Variances are printed to three digits.

choices:
  title: De Anda-Montañez et al. (2010), the choices without probabilities from Tables 2 to 4
  rows:
    printed_environment: {maximin: effort_756, minimax_regret: effort_851, maximax: open_access}
    printed_environment_close: {maximin: effort_851}
  reason: >-
    Under maximin the paper selects both 756 and 851 trips, whose worst payoffs are 113,896 and
    113,434 USD. That is not an exact tie, so here the first is the choice and the second a close
    second.

choices_weighted:
  title: De Anda-Montañez et al. (2010), the choices with probabilities from Tables 2 to 4
  rows:
    printed_environment: {expected_value: effort_851, variance: quota_40000, expected_loss: effort_851}

printed_environment:
  title: De Anda-Montañez et al. (2010), Tables 2 to 4, without probabilities
  tolerance: {default: 2}
  rows:
    open_access: {maximin: 35612, minimax_regret: 78284, maximax: 451107}
    effort_756: {maximin: 113896, minimax_regret: 82452, maximax: 368655}
    quota_45800: {maximin: -9650, minimax_regret: 372928, maximax: 95507}
    effort_851: {maximin: 113434, minimax_regret: 51884, maximax: 399223}
    quota_40000: {maximin: -44347, minimax_regret: 429620, maximax: 26437}

printed_environment_weighted:
  title: De Anda-Montañez et al. (2010), Tables 2 to 4, with probabilities
  tolerance: {default: 2, variance: 1%}
  rows:
    open_access: {expected_value: 230958, variance: 1.60e+10, expected_loss: 15271}
    effort_756: {expected_value: 220487, variance: 6.24e+9, expected_loss: 23445}
    quota_45800: {expected_value: 70096, variance: 1.43e+9, expected_loss: 143762}
    effort_851: {expected_value: 232930, variance: 7.87e+9, expected_loss: 13298}
    quota_40000: {expected_value: 11842, variance: 6.96e+8, expected_loss: 185077}
  reason: >-
    Three expected losses in Table 3 do not follow from its own losses and probabilities. Each is
    what one gets by leaving out the fourth state's term. The choice is the same.
