# Waits against staffing. The rows with 9 and 10 nurses are unstable.
model: ../models/nurse-call-back.yaml
vary:
  operators: {from: 13, to: 15}
  nurses: {from: 9, to: 13}
methods: [qna, qnet, simulation]
outputs: {times: [5]}
