s 13.25
f 10 20 2.5
f 10 20 10
f 10 90 0
f 20 30 12.5
f 30 30 0
f 30 90 12.5
f 10 40 0.75
f 40 90 0.75
c cut 10 20 2.5
c cut 10 20 10
c cut 10 90 0
c cut 40 90 0.75
c source_side 10
c source_side 40
c path 2.5 10 20 30 90
c path 10 10 20 30 90
c path 0.75 10 40 90
c saturating_pushes 0
c non_saturating_pushes 1
c relabels 0
