package orthant.engine.model;

import org.jspecify.annotations.Nullable;

/** A step as it was declared. What it leaves out comes from its station. */
record StepPlan(
        String station, @Nullable Law service, @Nullable Patience patience) {
    StepPlan withService(Law law) {
        return new StepPlan(station, law, patience);
    }

    StepPlan withPatience(Patience limit) {
        return new StepPlan(station, service, limit);
    }

    /** Returns this step with what it leaves out taken from its station's own. */
    StepPlan over(StepPlan base) {
        return new StepPlan(
                station, service == null ? base.service : service, patience == null ? base.patience : patience);
    }
}
