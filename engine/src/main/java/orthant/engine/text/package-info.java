/**
 * Text that is the same in every locale and on every JDK: {@link orthant.engine.text.Words} for messages, and {@link
 * orthant.engine.text.JsonText} for JSON.
 */
package orthant.engine.text;
