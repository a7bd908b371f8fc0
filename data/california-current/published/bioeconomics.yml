# Net present values are in thousand USD. One tolerance, 10%, covers every simulated quantity.

npv-natural_mortality:
  title: Galindo Cortes (2011), Table Va, NPV in thousand USD
  tolerance: {default: 10%}
  rows:
    open_access: {m_0.4: 3428, m_0.2: 64751, m_0.6: -25423}
    effort_4676: {m_0.4: 22500, m_0.2: 89903, m_0.6: -8468}
    effort_3900: {m_0.4: 24304, m_0.2: 85965, m_0.6: -4654}
    effort_3510: {m_0.4: 24589, m_0.2: 82771, m_0.6: -2901}
    harvest_rate_0.29: {m_0.4: 21868, m_0.2: 64794, m_0.6: 1350}
  reason: >-
    Computed with the published variant. The thesis gives two selectivities; this is the knife-edge
    one of its text, chosen after both were tried. The logistic one of Table IV comes as close, but
    needs an α further from the printed one.
    Its recruitment α was calibrated to the four regulated
    strategies at M = 0.4, so their agreement is not an independent test. The thesis seems to apply
    each M from 1981, which also changes the stock of 2009; here every M starts from the same
    stock. Open access starts here from the observed 4,676 trips. The thesis simulated its own
    effort for 2009 and does not print it. At M = 0.4, 3,510 and 3,900 trips are all but tied.

npv-price:
  title: Galindo Cortes (2011), Table Vb, NPV in thousand USD
  tolerance: {default: 10%}
  rows:
    open_access: {price_103: 3428, price_82: -10843, price_124: 17951}
    effort_4676: {price_103: 22500, price_82: 6250, price_124: 38749}
    effort_3900: {price_103: 24304, price_82: 9622, price_124: 38986}
    effort_3510: {price_103: 24589, price_82: 10821, price_124: 38356}
    harvest_rate_0.29: {price_103: 21868, price_82: 11922, price_124: 31813}
  reason: >-
    Computed with the published variant. The by-catch and the first discounted year were inferred
    from these columns, so they are not an independent test either. Open access depends on a
    starting effort that is not printed.

npv-environment:
  title: Galindo Cortes (2011), Table Vc, NPV in thousand USD
  tolerance: {default: 10%}
  rows:
    open_access: {normal: 3428, warm: 7824, cold: 519, warm_cold: 5703}
    effort_4676: {normal: 22500, warm: 26158, cold: 20009, warm_cold: 24481}
    effort_3900: {normal: 24304, warm: 27579, cold: 22072, warm_cold: 26082}
    effort_3510: {normal: 24589, warm: 27646, cold: 22505, warm_cold: 26251}
    harvest_rate_0.29: {normal: 21868, warm: 24042, cold: 20384, warm_cold: 23055}
  reason: >-
    Computed with the published variant. The thesis describes its SOI sequences without printing
    them, so ours are taken from its annex. Open access depends on a starting effort that is not
    printed.

npv-recruitment:
  title: Galindo Cortes (2011), Table VIIIa, NPV in thousand USD
  tolerance: {default: 10%}
  rows:
    open_access: {beverton_holt: 3428, ricker: 15315}
    effort_4676: {beverton_holt: 22500, ricker: 33660}
    effort_3900: {beverton_holt: 24304, ricker: 34347}
    effort_3510: {beverton_holt: 24589, ricker: 33988}
    harvest_rate_0.29: {beverton_holt: 21868, ricker: 28611}
  reason: >-
    Computed with the published variant. The thesis does not print its Ricker parameters. Ours is
    an assumed curve with the printed steepness and the unfished recruitment of the base curve; the
    printed values suggest a more productive one.

equilibria:
  title: Galindo Cortes (2011), section 6.3.6, trips at maximum economic yield
  tolerance: {default: 10%}
  rows:
    published_mey: {effort: 3900}
    conserving_mey: {effort: 3900}
  reason: >-
    The thesis prints one value, shown here beside both variants, and does not say how it was
    found. Ours maximises the yearly profit at a steady state. When the catch leaves the stock, far
    fewer trips pay.
