package orthant.engine.model;

/**
 * One way on from a step.
 *
 * @param target the next step's index, or {@link #EXIT}
 * @param service the service time, at the step being left, of the customers who go this way
 */
public record Branch(int target, double share, Law service) {
    public static final int EXIT = -1;

    public boolean exits() {
        return target == EXIT;
    }
}
