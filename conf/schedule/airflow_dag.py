"""Runs a study each night under Airflow 3, with the forecast from the Airflow variable orthant_demand."""

from datetime import datetime, timedelta

from airflow.providers.standard.operators.bash import BashOperator
from airflow.sdk import DAG

SUBMIT = "spark-submit --master spark://spark-master:7077 /opt/orthant/jobs/target/orthant.jar"
PLACES = {"STUDY": "hdfs:///planning/clinic.yaml", "STORE": "hdfs:///planning/results"}

with DAG("orthant_nightly", start_date=datetime(2026, 1, 1), schedule="15 2 * * *", catchup=False):
    # In client mode spark-submit exits as Orthant does, so a broken expectation (3) fails the task.
    # A retry is cheap: it computes only what the store lacks.
    run = BashOperator(
        task_id="run",
        bash_command=SUBMIT + ' run "$STUDY" --store "$STORE" --set "demand=$DEMAND" --format json',
        env={**PLACES, "DEMAND": "{{ var.value.orthant_demand }}"},
        append_env=True,
        retries=2,
        retry_delay=timedelta(minutes=5),
    )
    compact = BashOperator(
        task_id="compact",
        bash_command=SUBMIT + ' compact --store "$STORE"',
        env=PLACES,
        append_env=True,
    )
    run >> compact
