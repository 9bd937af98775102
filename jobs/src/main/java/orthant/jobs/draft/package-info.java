/**
 * A model file that a program is writing for people to read. {@link orthant.jobs.draft.ModelFile} gathers stations,
 * classes, comments and warnings, lays them out as YAML, and reads the text back, so that a fault is reported at its
 * place in the input. Fitting and converting both write through it.
 */
package orthant.jobs.draft;
