/**
 * One HTML page about a run. {@link orthant.jobs.report.ReportReader} queries the views for
 * {@link orthant.jobs.report.ReportData}, after {@code Thinning} has chosen as many scenarios as a page can hold.
 * {@link orthant.jobs.report.HtmlPage} packs that data with the scripts that draw it, which are this package's resources.
 */
package orthant.jobs.report;
