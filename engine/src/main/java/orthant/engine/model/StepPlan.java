package orthant.engine.model;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A step as it was declared, with names in place of indices. What it leaves out comes from its station. */
record StepPlan(
        String station, @Nullable Law service, @Nullable Patience patience, Rules rules) {
    /** The declared form of {@link StepRules}. It is changed only while it is a fresh copy, in {@link StepPlan#with}. */
    static final class Rules implements Cloneable {
        @Nullable
        String keepUntil;

        List<String> alsoNeeds = List.of();
        List<String> otherStations = List.of();
        Map<String, Double> tasks = Map.of();
        int waitFor = StepRules.Fork.ALL;
        boolean keepsServer;
        Map<String, Double> ifGivesUp = Map.of();
        Map<String, Double> ifFull = Map.of();
        int maxTries;
        boolean workGoesOn;

        @Nullable
        String family;

        int priority;
        double weight = 1;
        boolean joinsShortest;

        Arrivals.@Nullable Profile serviceProfile;

        @Nullable
        Batching batching;

        private Rules copy() {
            try {
                return (Rules) super.clone();
            } catch (CloneNotSupportedException impossible) {
                throw new IllegalStateException(impossible);
            }
        }
    }

    private static final Rules NO_RULES = new Rules();

    StepPlan(String station, @Nullable Law service, @Nullable Patience patience) {
        this(station, service, patience, NO_RULES);
    }

    StepPlan withStation(String name) {
        return new StepPlan(name, service, patience, rules);
    }

    StepPlan withService(Law law) {
        return new StepPlan(station, law, patience, rules);
    }

    StepPlan withPatience(Patience limit) {
        return new StepPlan(station, service, limit, rules);
    }

    StepPlan withServiceProfile(Arrivals.@Nullable Profile profile) {
        if (profile != null) {
            profile.factors().forEach(factor -> Require.positive("factors", factor));
        }
        return with(changed -> changed.serviceProfile = profile);
    }

    StepPlan with(Consumer<Rules> change) {
        Rules changed = rules.copy();
        change.accept(changed);
        return new StepPlan(station, service, patience, changed);
    }

    /** Returns this step at a station, with what it leaves out taken from that station's own. */
    StepPlan over(StepPlan base) {
        boolean lendsProfile = service == null && rules.serviceProfile == null && base.rules.serviceProfile != null;
        return new StepPlan(
                base.station,
                service == null ? base.service : service,
                patience == null ? base.patience : patience,
                lendsProfile ? withServiceProfile(base.rules.serviceProfile).rules : rules);
    }
}
