package orthant.engine.model;

import org.jspecify.annotations.Nullable;

/** A step as it was declared. What it leaves out comes from its station. */
record StepPlan(
        String station, @Nullable Law service, @Nullable Patience patience) {}
