galindo-table-10a:
  title: Galindo Cortes (2011), Table Xa, chances in percent with uncertain natural mortality
  tolerance: {default: 5}
  rows:
    open_access: {biomass_limit: 4.30, biomass_target: 13.13, catch_limit: 0.47, catch_target: 69.91, final_profit_limit: 52.69, final_profit_target: 1.78}
    effort_4676: {biomass_limit: 1.46, biomass_target: 35.47, catch_limit: 5.48, catch_target: 24.89, final_profit_limit: 1.42, final_profit_target: 52.89}
    effort_3900: {biomass_limit: 0.92, biomass_target: 40.44, catch_limit: 18.82, catch_target: 9.72, final_profit_limit: 0.25, final_profit_target: 61.56}
    effort_3510: {biomass_limit: 0.72, biomass_target: 43.17, catch_limit: 32.35, catch_target: 4.43, final_profit_limit: 0.16, final_profit_target: 64.38}
    harvest_rate_0.29: {biomass_limit: 0.37, biomass_target: 52.64, catch_limit: 94.00, catch_target: 0.02, final_profit_limit: 0.00, final_profit_target: 58.33}
  reason: >-
    Computed with the published variant. The thesis does not print its distribution of natural mortality, so
    ours is assumed, and was not tuned to this table. We read its "final NPV" as the last year's
    discounted profit: the target of 2.5 million USD is about a tenth of the NPVs in its Table V.
galindo-table-10b:
  title: Galindo Cortes (2011), Table Xb, chances in percent with uncertain price
  tolerance: {default: 5}
  rows:
    open_access: {biomass_limit: 0.00, biomass_target: 0.00, catch_limit: 0.00, catch_target: 100.00, final_profit_limit: 50.70, final_profit_target: 0}
    effort_4676: {biomass_limit: 0.00, biomass_target: 0.00, catch_limit: 0.00, catch_target: 0.00, final_profit_limit: 0.00, final_profit_target: 54.72}
    effort_3900: {biomass_limit: 0.00, biomass_target: 0.00, catch_limit: 0.00, catch_target: 0.00, final_profit_limit: 0.00, final_profit_target: 62.62}
    effort_3510: {biomass_limit: 0.00, biomass_target: 0.00, catch_limit: 0.00, catch_target: 0.00, final_profit_limit: 0.00, final_profit_target: 64.77}
    harvest_rate_0.29: {biomass_limit: 0.00, biomass_target: 100.00, catch_limit: 100.00, catch_target: 0.00, final_profit_limit: 0.00, final_profit_target: 60.01}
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
