/**
 * Everything that Orthant does with files, as typed calls. Start at {@link orthant.jobs.api.StudyFile}, which loads a
 * file and then checks, solves, runs or plans it. {@link orthant.jobs.api.ResultStore} reads what runs have stored, and
 * {@link orthant.jobs.api.ModelSources} makes model files from logs and other tools' models.
 * {@link orthant.jobs.api.SparkStudy} runs a study in a host's session, from and to a Dataset. Long work takes a
 * {@link orthant.engine.method.Monitor}, for progress and cancelling. No call prints, or ends the process.
 *
 * <p>The command line calls nothing else. The manual's page on the library says which calls later releases keep.
 */
package orthant.jobs.api;
