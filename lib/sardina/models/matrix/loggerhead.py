"""A published matrix with a known answer.

Crouse, Crowder and Caswell (1987), Ecology 68: 1412-1423, Table 4: loggerhead turtles, with a
step of one year.
"""

LOGGERHEAD = (
    (0, 0, 0, 0, 127, 4, 80),
    (0.6747, 0.7370, 0, 0, 0, 0, 0),
    (0, 0.0486, 0.6610, 0, 0, 0, 0),
    (0, 0, 0.0147, 0.6907, 0, 0, 0),
    (0, 0, 0, 0.0518, 0, 0, 0),
    (0, 0, 0, 0, 0.8091, 0, 0),
    (0, 0, 0, 0, 0, 0.8091, 0.8089),
)
LOGGERHEAD_LAMBDA = 0.9450
