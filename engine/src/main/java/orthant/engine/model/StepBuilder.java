package orthant.engine.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/** Sets the {@link StepRules} of one named step of a class. Get one from {@link ClassBuilder#step(String)}. */
public final class StepBuilder {
    private static final int MOST_TASKS = 100_000;

    private final ClassBuilder owner;
    private final String name;

    StepBuilder(ClassBuilder owner, String name) {
        this.owner = owner;
        this.name = name;
    }

    private StepBuilder set(Consumer<StepPlan.Rules> change) {
        owner.change(name, plan -> plan.with(change));
        return this;
    }

    /** Lets any of these stations serve the step, the first with a free server preferred. */
    public StepBuilder stations(List<String> stations) {
        if (stations.isEmpty()) {
            throw new ModelException("station must name at least one", "station");
        }
        List<String> all = distinct("station", stations);
        owner.change(name, plan -> plan.withStation(all.get(0)));
        return set(rules -> rules.otherStations = all.subList(1, all.size()));
    }

    public StepBuilder service(Law service) {
        owner.service(name, service);
        return this;
    }

    /** Makes the service time vary through a cycle, by factors above 0. */
    public StepBuilder serviceProfile(Arrivals.@Nullable Profile profile) {
        owner.change(name, plan -> plan.withServiceProfile(profile));
        return this;
    }

    public StepBuilder patience(Patience patience) {
        owner.patience(name, patience);
        return this;
    }

    /** Gives those who go on to a step, or to {@link ClassBuilder#EXIT}, a service law of their own at this one. */
    public StepBuilder serviceIfNext(String next, Law service) {
        owner.serviceIfNext(name, next, service);
        return this;
    }

    /** Makes the customer keep this server until it has finished that step, or for {@link ClassBuilder#EXIT} until it leaves. */
    public StepBuilder keepUntil(String step) {
        return set(rules -> rules.keepUntil = step);
    }

    /** Makes the service also take one server of each of these stations, got in this order. */
    public StepBuilder alsoNeeds(List<String> stations) {
        return set(rules -> rules.alsoNeeds = distinct("also_needs", stations));
    }

    /**
     * Sends out tasks after the service: so many to each step, or one with a chance below 1.
     *
     * @param waitFor the tasks to wait for, or {@link StepRules.Fork#ALL}
     */
    public StepBuilder fork(Map<String, Double> tasks, int waitFor, boolean keepsServer) {
        if (tasks.isEmpty()) {
            throw new ModelException("a fork must send tasks to at least one step", "fork", "to");
        }
        tasks.forEach((step, amount) -> {
            if (!(amount >= 0 && amount <= MOST_TASKS && (amount < 1 || amount == Math.rint(amount)))) {
                throw new ModelException(
                        "the tasks to '" + step + "' must be a whole number up to " + Words.number(MOST_TASKS)
                                + ", or a chance below 1, but are " + Words.number(amount),
                        "fork",
                        "to",
                        step);
            }
        });
        double most = tasks.values().stream().mapToDouble(Math::ceil).sum();
        if (waitFor != StepRules.Fork.ALL && (waitFor < 0 || waitFor > most)) {
            throw new ModelException(
                    "wait_for must be from 0 to the " + Words.count((long) most, "task") + " that can be sent, but is "
                            + waitFor,
                    "fork",
                    "wait_for");
        }
        return set(rules -> {
            rules.tasks = new LinkedHashMap<>(tasks);
            rules.waitFor = waitFor;
            rules.keepsServer = keepsServer;
        });
    }

    /** Sends shares of those who give up here to other steps. The rest leave. */
    public StepBuilder ifGivesUp(Map<String, Double> shares) {
        return set(rules -> rules.ifGivesUp = shares("if_gives_up", shares));
    }

    /** Sends shares of those who balk here, or are turned away, to other steps. The rest leave. */
    public StepBuilder ifFull(Map<String, Double> shares) {
        return set(rules -> rules.ifFull = shares("if_full", shares));
    }

    /** Makes a customer leave when it has failed here so many times in a row, whatever those two say. */
    public StepBuilder maxTries(int tries) {
        return set(rules -> rules.maxTries = (int) Require.between("max_tries", tries, 1, 1e6));
    }

    /** Says whether the work of a customer who gives up stays in line or in service, and is done for nobody. */
    public StepBuilder workGoesOn(boolean stays) {
        return set(rules -> rules.workGoesOn = stays);
    }

    /** Names what a batch or a setup is shared by. */
    public StepBuilder family(String family) {
        return set(rules -> rules.family = family);
    }

    /** Sets how the step is batched, in place of its station's rule. */
    public StepBuilder batching(Batching rule) {
        return set(rules -> rules.batching = rule);
    }

    /** Sets the rank at this step, in place of the class's; 1 is first. */
    public StepBuilder priority(int rank) {
        return set(rules -> rules.priority = (int) Require.between("priority", rank, 1, 1e6));
    }

    /** Sets the step's weight at a sharing station. */
    public StepBuilder weight(double weight) {
        return set(rules -> rules.weight = Require.between("weight", weight, 1e-6, 1e6));
    }

    /** Sends those who do not exit from here to the next step whose station has the fewest present. */
    public StepBuilder joinShortestQueue() {
        return set(rules -> rules.joinsShortest = true);
    }

    /** Returns to the step's class. */
    public ClassBuilder customers() {
        return owner;
    }

    private static List<String> distinct(String key, List<String> stations) {
        if (Set.copyOf(stations).size() < stations.size()) {
            throw new ModelException(key + " must list each station once, but is " + stations, key);
        }
        return List.copyOf(stations);
    }

    private static Map<String, Double> shares(String key, Map<String, Double> shares) {
        double sum = shares.values().stream()
                .mapToDouble(share -> Require.between(key, share, 0, 1))
                .sum();
        if (sum > 1 + Require.ROUNDING) {
            throw new ModelException(
                    "the shares of " + key + " add up to " + Words.number(sum, 10) + ", which is more than 1", key);
        }
        return new LinkedHashMap<>(shares);
    }
}
