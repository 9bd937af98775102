package orthant.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a step asks beyond one server for one service. Other steps are given by their indices.
 *
 * @param keepUntil the name of the step after which the server is given back, or {@link ClassBuilder#EXIT}; null where
 *     that is at once
 * @param alsoNeeds for each further server, in the order of getting them, a step at its station that stands for its use
 * @param alternatives this same step at the other stations that may serve it, in order of preference
 * @param ifGivesUp where those go who give up; the rest leave
 * @param ifFull where those go who balk or are turned away
 * @param maxTries a customer who has failed here so many times leaves; 0 for no limit
 * @param workGoesOn whether the work of a customer who gives up stays, and is done for nobody
 * @param family what a batch or a setup is shared by; null for the step's own
 * @param priority in place of the class's; 0 for none
 * @param weight the step's share of a sharing station, beside the others'
 * @param joinsShortest whether those who do not exit go on to the station with the fewest present
 * @param batching in place of the station's
 */
public record StepRules(
        @Nullable String keepUntil,
        List<Integer> alsoNeeds,
        List<Integer> alternatives,
        @Nullable Fork fork,
        List<Onward> ifGivesUp,
        List<Onward> ifFull,
        int maxTries,
        boolean workGoesOn,
        @Nullable String family,
        int priority,
        double weight,
        boolean joinsShortest,
        @Nullable Batching batching) {

    public static final StepRules NONE =
            new StepRules(null, List.of(), List.of(), null, List.of(), List.of(), 0, false, null, 0, 1, false, null);

    /** A step, and how many go there for each customer: a chance, or for tasks also a whole number. */
    public record Onward(int step, double amount) {}

    /**
     * Tasks sent out after the service. Each follows the routing until it would exit.
     *
     * @param waitFor the tasks that must finish before the customer goes on, or {@link #ALL}
     * @param keepsServer whether the customer holds its server meanwhile
     */
    public record Fork(List<Onward> tasks, int waitFor, boolean keepsServer) {
        public static final int ALL = Integer.MAX_VALUE;

        public Fork {
            tasks = List.copyOf(tasks);
        }
    }

    public StepRules {
        alsoNeeds = List.copyOf(alsoNeeds);
        alternatives = List.copyOf(alternatives);
        ifGivesUp = List.copyOf(ifGivesUp);
        ifFull = List.copyOf(ifFull);
    }

    /** Returns the tasks of the fork; none if there is no fork. */
    public List<Onward> tasks() {
        return fork == null ? List.of() : fork.tasks();
    }

    /** Tells whether the server stays taken after the service has ended. */
    public boolean holdsServer() {
        return keepUntil != null || (fork != null && fork.keepsServer());
    }
}
