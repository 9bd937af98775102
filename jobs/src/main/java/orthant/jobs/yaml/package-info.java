/**
 * YAML and JSON as a tree of {@link orthant.jobs.yaml.Node nodes}. Each knows its file, line and keys, so that a fault
 * found long after parsing still points at its place. Nothing here knows which keys a file may have.
 */
package orthant.jobs.yaml;
