galindo-table-10a:
  title: Galindo Cortes (2011), Table Xa, chances in percent with uncertain natural mortality
  tolerance: {default: 5}
  rows:
    biomass_limit: {open_access: 4.30, effort_4676: 1.46, effort_3900: 0.92, effort_3510: 0.72, harvest_rate_0.29: 0.37}
    biomass_target: {open_access: 13.13, effort_4676: 35.47, effort_3900: 40.44, effort_3510: 43.17, harvest_rate_0.29: 52.64}
    catch_limit: {open_access: 0.47, effort_4676: 5.48, effort_3900: 18.82, effort_3510: 32.35, harvest_rate_0.29: 94.00}
    catch_target: {open_access: 69.91, effort_4676: 24.89, effort_3900: 9.72, effort_3510: 4.43, harvest_rate_0.29: 0.02}
    final_profit_limit: {open_access: 52.69, effort_4676: 1.42, effort_3900: 0.25, effort_3510: 0.16, harvest_rate_0.29: 0.00}
    final_profit_target: {open_access: 1.78, effort_4676: 52.89, effort_3900: 61.56, effort_3510: 64.38, harvest_rate_0.29: 58.33}
  reason: >-
    Computed with the published variant. The thesis does not print its distribution of natural mortality, so
    ours is assumed, and was not tuned to this table. We read its "final NPV" as the last year's
    discounted profit: the target of 2.5 million USD is about a tenth of the NPVs in its Table V.
galindo-table-10b:
  title: Galindo Cortes (2011), Table Xb, chances in percent with uncertain price
  tolerance: {default: 5}
  rows:
    biomass_limit: {open_access: 0.00, effort_4676: 0.00, effort_3900: 0.00, effort_3510: 0.00, harvest_rate_0.29: 0.00}
    biomass_target: {open_access: 0.00, effort_4676: 0.00, effort_3900: 0.00, effort_3510: 0.00, harvest_rate_0.29: 100.00}
    catch_limit: {open_access: 0.00, effort_4676: 0.00, effort_3900: 0.00, effort_3510: 0.00, harvest_rate_0.29: 100.00}
    catch_target: {open_access: 100.00, effort_4676: 0.00, effort_3900: 0.00, effort_3510: 0.00, harvest_rate_0.29: 0.00}
    final_profit_limit: {open_access: 50.70, effort_4676: 0.00, effort_3900: 0.00, effort_3510: 0.00, harvest_rate_0.29: 0.00}
    final_profit_target: {open_access: 0, effort_4676: 54.72, effort_3900: 62.62, effort_3510: 64.77, harvest_rate_0.29: 60.01}
  reason: >-
    Computed with the published variant. The thesis does not print its distribution of price, so
    ours is assumed, and was not tuned to this table. We read its "final NPV" as the last year's
    discounted profit: the target of 2.5 million USD is about a tenth of the NPVs in its Table V.
    At a fixed effort the price cannot move the biomass, so that chance is all or nothing, and a
    small difference in biomass near the target flips it.
galindo-shares:
  title: Galindo Cortes (2011), section 7.2.3, shares of variance in percent
  tolerance: {default: 5}
  rows:
    biomass: {m: 99}
    npv: {m: 56, price: 25, cost: 18}
  reason: >-
    Computed with the published variant, over the six parameters that the thesis varied. It names no
    strategy for these shares, so we average over all five. Shares follow from the widths of the
    distributions, which it does not print; ours are assumed.
