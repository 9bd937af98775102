# The five cases of Dai and Harrison's Table 7. Their QNET gave these mean numbers at the processor and the disk:
# 3.83 and 0.50, 3.40 and 0.49, 1.90 and 1.29, 2.48 and 0.54, 2.41 and 0.48.
model: ../models/interactive-computer.yaml
parameters: {paper_case: 1}
scenarios: interactive-computer.csv
methods:
  paper: {use: qnet, reference: paper, degree: 5}
  qnet: {}
  qna: {}
  simulation: {}
