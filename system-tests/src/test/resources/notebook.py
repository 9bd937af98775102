"""What a notebook does: runs a study in its own session, and publishes it. HostSessionTest checks what this prints."""

from py4j.protocol import Py4JJavaError
from pyspark.sql import DataFrame, SparkSession

spark = SparkSession.builder.getOrCreate()
spark.conf.set("spark.sql.catalog.lake", "org.apache.iceberg.spark.SparkCatalog")
spark.conf.set("spark.sql.catalog.lake.type", "hadoop")
spark.conf.set("spark.sql.catalog.lake.warehouse", "lake")
api = spark._jvm.orthant.jobs.api


def run(study, scenarios, table):
    options = api.RunOptions.DEFAULT.withStore("results").withPublish(table)
    return DataFrame(api.SparkStudy.run(spark._jsparkSession, study, scenarios and scenarios._jdf, options), spark)


def show(name, query):
    print(name, sorted(tuple(row) for row in spark.sql(query).collect()))


SOJOURN = "metric = 'mean_sojourn' and station is null"
sites = spark.createDataFrame([("north", 0.5), ("south", 0.75), ("east", 2.0)], ["site", "demand"])
run("desk.yaml", sites, "lake.planning.results").createOrReplaceTempView("answers")
show("returned", f"select site, status, round(value, 6) from answers where metric is null or {SOJOURN}")

run("desk.yaml", sites.limit(1), "lake.planning.results")
try:
    run("busy.yaml", None, "lake.planning.results")
except Py4JJavaError as unmet:
    print(unmet.java_exception.getMessage())
show("iceberg", f"select study, site, clerks, round(value, 6) from lake.planning.results where {SOJOURN}")

for demand in (0.5, 0.75):
    run("desk.yaml", spark.sql(f"select {demand} as demand"), "plain")
    show("plain", f"select study, round(value, 6) from plain where {SOJOURN}")
print("zone", spark.conf.get("spark.sql.session.timeZone"))
