graph [
  node [
    id 0
    label "zo&#235;"
  ]
  node [
    id 1
    label "Ode, Ben"
  ]
  node [
    id 2
    label "7"
  ]
  node [
    id 3
    label "dov"
  ]
  edge [
    source 0
    target 1
    weight 1.5
  ]
  edge [
    source 1
    target 2
    weight 1.0
  ]
  edge [
    source 2
    target 3
    weight 2.0
  ]
]
