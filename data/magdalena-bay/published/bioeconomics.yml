# Net present values are in thousand USD. Ranks are those of the printed values, and must match.

npv-environment:
  title: De Anda-Montañez et al. (2010), Table 2, NPV in thousand USD
  tolerance: {default: 10%}
  rows:
    open_access: {normal: 246.608, el_nino: 35.612, la_nina: 451.107, cycle: 194.891}
    effort_756: {normal: 222.709, el_nino: 113.896, la_nina: 368.655, cycle: 190.902}
    quota_45800: {normal: 95.507, el_nino: -9.650, la_nina: 78.179, cycle: 83.492}
    effort_851: {normal: 235.841, el_nino: 113.434, la_nina: 399.223, cycle: 199.104}
    quota_40000: {normal: 26.437, el_nino: -44.347, la_nina: 21.488, cycle: 22.997}
  reason: >-
    The paper prints neither its by-catch, its fixed cost nor the stock in 2005, and nothing was
    tuned here. With the printed catchability and price, the sardine of one trip pays for about
    half of its cost, so the result turns on the by-catch. Ours is assumed, and is too small to
    make fishing pay. These values therefore say little about what the fleet really earned.

rank-environment:
  title: De Anda-Montañez et al. (2010), Table 2, rank of each strategy (1 is best)
  rows:
    open_access: {normal: "1", el_nino: "3", la_nina: "1", cycle: "2"}
    effort_756: {normal: "3", el_nino: "1", la_nina: "3", cycle: "3"}
    quota_45800: {normal: "4", el_nino: "4", la_nina: "4", cycle: "4"}
    effort_851: {normal: "2", el_nino: "2", la_nina: "2", cycle: "1"}
    quota_40000: {normal: "5", el_nino: "5", la_nina: "5", cycle: "5"}
  reason: >-
    Both calculations put the two quotas last. Since trips lose money here, less fishing ranks
    higher within each pair, and open access comes first because its fleet leaves.

equilibria:
  title: De Anda-Montañez et al. (2010), catch (t) and trips at the maximum yields
  tolerance: {default: 10%}
  rows:
    conserving_msy: {catch: 45800}
    conserving_mey: {effort: 756}
  reason: >-
    The paper reads these from single years of its open-access run, 2002 and 2001, while ours are
    steady states. With the assumed by-catch no steady effort makes a profit, so there is no
    maximum economic yield to compare.
