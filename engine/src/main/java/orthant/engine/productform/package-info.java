/**
 * Jackson networks, open or closed, and their product-form laws.
 *
 * <p>{@link orthant.engine.productform.JacksonNetwork} says whether a network is one, and {@link
 * orthant.engine.productform.ProductFormLaw} gives its stationary law and what an arriving customer sees.
 */
package orthant.engine.productform;
