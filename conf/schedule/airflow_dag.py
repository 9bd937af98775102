"""Runs a study each night under Airflow 3, with the forecast from the Airflow variable orthant_demand."""

from datetime import datetime, timedelta

from airflow.providers.standard.operators.bash import BashOperator
from airflow.sdk import DAG

SUBMIT = "spark-submit --master spark://spark-master:7077 /opt/orthant/jobs/target/orthant.jar"
PLACES = {"STUDY": "hdfs:///planning/clinic.yaml", "STORE": "hdfs:///planning/results"}

with DAG("orthant_nightly", start_date=datetime(2026, 1, 1), schedule="15 2 * * *", catchup=False):
    # In client mode spark-submit exits as Orthant does. A retry after a crash is cheap: it computes only what the store
    # lacks. Bad input (2) or a broken expectation (3) would only happen again, and each retry would be one more run, with
    # which diff would show nothing. So this task only reports those, and the next one fails.
    run = BashOperator(
        task_id="run",
        bash_command=SUBMIT + ' run "$STUDY" --store "$STORE" --set "demand=$DEMAND" --format json; '
        'status=$?; case $status in 0 | 2 | 3) echo "$status" ;; *) exit "$status" ;; esac',
        env={**PLACES, "DEMAND": "{{ var.value.orthant_demand }}"},
        append_env=True,
        retries=2,
        retry_delay=timedelta(minutes=5),
    )
    # A task hands on the last line that it printed.
    verdict = BashOperator(
        task_id="verdict",
        bash_command='if [ "$STATUS" = 3 ]; then ' + SUBMIT + ' diff --store "$STORE"; fi; exit "$STATUS"',
        env={**PLACES, "STATUS": "{{ ti.xcom_pull(task_ids='run') }}"},
        append_env=True,
        retries=0,
    )
    upkeep = BashOperator(
        task_id="upkeep",
        bash_command=SUBMIT + ' forget --store "$STORE" --keep-runs 400 && ' + SUBMIT + ' compact --store "$STORE"',
        env=PLACES,
        append_env=True,
    )
    run >> [verdict, upkeep]
