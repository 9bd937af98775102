# The share of patients who leave within two and four hours, by beds and doctors.
model: ../models/emergency-beds.yaml
vary:
  beds: [12, 14, 20]
  doctors: [4, 5]
