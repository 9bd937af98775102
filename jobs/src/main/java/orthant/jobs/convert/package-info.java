/**
 * Converts other programs' models to model files. {@link orthant.jobs.convert.Importer} is the entry, and tells the
 * format by the content. Each format has a package that writes into a {@link orthant.jobs.draft.ModelFile}. What a
 * model file cannot express is refused by name, and never dropped.
 */
package orthant.jobs.convert;
