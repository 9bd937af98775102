/**
 * The file format: what keys there are, and how a document becomes a model.
 *
 * <p>Each key is declared once, as a {@link orthant.jobs.format.Key} with a name, a meaning and a {@code Shape}. The
 * declarations stand in the {@code ...Format} classes, one for each part of a file. Four things follow from them: which
 * keys are accepted and how they are read, how a file is laid over the one it takes its model from ({@code Form}), the
 * text that is hashed into a scenario's id ({@code Field}, {@code ModelText}), and the schema for editors
 * ({@code Schema}).
 *
 * <p>{@code Values} evaluates the numbers of one scenario, and {@code Includes} follows {@code model:} to other files.
 * {@code IntervalKeys} turns the columns of a forecast into profiles and shifts, before the keys are read.
 */
package orthant.jobs.format;
