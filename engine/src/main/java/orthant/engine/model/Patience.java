package orthant.engine.model;

/** How long a customer stays at one visit before it leaves the network. The clock stops in service unless told not to. */
public record Patience(Law law, boolean inService) {
    public Patience {
        Require.positive("mean", law.mean());
    }
}
