package orthant.engine.layered;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.model.StepRules;
import orthant.engine.parametric.Delay;
import orthant.engine.parametric.Moments;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.HoldingTime;

/** One step's figures, as far as the fixed point has come. */
public final class StepState {
    /** How a try at a step ends. */
    enum Fate {
        SERVED,
        GAVE_UP,
        LOST
    }

    /** One way in which a try ends: where the customer goes, with what chance, after what time and what part of it in waits. */
    record Way(int target, double chance, Moments time, double waiting, Fate fate) {}

    public final int index;
    public final Step step;

    /** The service, with its repairs. */
    final Moments service;

    /** The same step at each station that may serve it, this one first; empty if another stands for this one. */
    List<StepState> options = List.of(this);

    List<StepState> borrowed = List.of();

    /** The most customers who can be here at once. */
    double crowd = Double.POSITIVE_INFINITY;

    /** The steps that are made while this one's server is held. */
    final List<StepState> covered = new ArrayList<>();

    /** The wait that the limit on the crowd saves here, which is then spent in line for the server that is held. */
    double displaced;

    /** Tries in a unit of time at any of the options, and the share of them that this station takes. */
    double tries;

    double part = 1;

    /** Those who come to this station for the step in a unit of time. */
    public double arriving;

    public Delay delay = Delay.NONE;

    /** The service as its customer has it: without the maintenance that waits for the job's end. */
    private final Moments stay;

    /** The time until a batch has gathered, the customers in it, and the setup before it. */
    Moments gathering = Moments.ZERO;

    public double batch = 1;
    Moments setup = Moments.ZERO;

    /** The time from a fork to its join, the waits in that, and the chance that a task fails. */
    Moments join = Moments.ZERO;

    double joinWait;
    double joinFailing;

    /** The time for which the server is kept after the visit. */
    Moments kept = Moments.ZERO;

    /** Of those who start, the share whose patience runs out in service. */
    double timingOut;

    /** The mean time of a visit, with any keeping, in the round before. */
    double lastTime;

    StepState(Network network, int index) {
        this.index = index;
        step = network.steps().get(index);
        Station station = network.stationOf(step);
        service = new Moments(
                HoldingTime.mean(step.service(), station), HoldingTime.secondMoment(step.service(), station));
        List<Station.Breakdowns> interrupting = station.allBreakdowns().stream()
                .filter(kind -> !kind.afterJob())
                .toList();
        Station felt = interrupting.size() == station.allBreakdowns().size()
                ? station
                : station.withBreakdownKinds(interrupting);
        stay = new Moments(HoldingTime.mean(step.service(), felt), HoldingTime.secondMoment(step.service(), felt));
    }

    Optional<Law> patience() {
        return Optional.ofNullable(step.patience()).map(Patience::law);
    }

    private Moments borrowing() {
        Moments time = Moments.ZERO;
        for (StepState other : borrowed) {
            time = time.plus(other.delay.served());
        }
        return time;
    }

    /** Returns the time for which one service, of one customer or of a batch, holds the server. */
    public Moments holding() {
        Moments own = setup.plus(borrowing()).plus(service);
        Moments whole = step.rules().holdsServer() ? own.plus(join).plus(kept) : own;
        return step.rules().workGoesOn() ? whole : whole.times(1 - timingOut / 2);
    }

    /** Returns the server's time for each customer who starts. */
    public double serverTime() {
        return holding().mean() / batch;
    }

    /** Returns the time that one who starts spends here beyond its service and its wait in line. */
    public double overhead() {
        return gathering.mean()
                + setup.mean()
                + borrowing().mean()
                + stay.mean()
                - step.service().mean();
    }

    /** Returns the time from arrival until a served customer goes on. */
    public Moments visit() {
        return gathering
                .plus(delay.served())
                .plus(setup)
                .plus(borrowing())
                .plus(stay)
                .plus(join);
    }

    /** Returns the share of those who come that finish the step. */
    public double completing() {
        return delay.started() * (1 - timingOut) * (1 - joinFailing);
    }

    /** Tells whether anybody waits in a line of this step's own. */
    public boolean hasLine() {
        return !options.isEmpty() && (delay.delayed() > 0 || delay.lost() > 0);
    }

    /** Returns the share whose tasks are sent out. */
    double forking() {
        return delay.started();
    }

    /** Finds how many run out of patience in service. */
    void race() {
        Patience patience = step.patience();
        if (patience == null || !patience.inService() || visit().mean() == 0) {
            return;
        }
        Distribution time = visit().distribution();
        Distribution limit = Distribution.of(patience.law());
        double late = 0;
        double before = 0;
        for (int k = -24; k <= 16 && patience.law().scv() > 0; k++) {
            double point = patience.law().mean() * Math.pow(1.2, k);
            double reached = limit.cdf(point);
            late += (reached - before) * time.survival(point / 1.095);
            before = reached;
        }
        timingOut = Math.min(
                1 - 1e-6,
                patience.law().scv() > 0 ? late : time.survival(patience.law().mean()));
    }

    /** Lists how a try ends. A closed class's cycle ends where it would start again. */
    List<Way> ways(Network network) {
        List<Way> ways = new ArrayList<>();
        if (options.isEmpty()) {
            return ways;
        }
        Moments visit = Moments.ZERO;
        double waiting = 0;
        double served = 0;
        for (StepState option : options) {
            visit = visit.or(option.part, option.visit());
            waiting += option.part * (option.delay.served().mean() + option.overhead() + option.joinWait);
            served += option.part * option.completing();
        }
        double cut = Math.min(
                1,
                patience().filter(law -> timingOut > 0).map(Law::mean).orElse(visit.mean())
                        / Math.max(1e-300, visit.mean()));
        int start = network.classes().get(step.customerClass()).start();
        for (Branch branch : step.branches()) {
            ways.add(new Way(
                    branch.target() == start ? Branch.EXIT : branch.target(),
                    served * branch.share(),
                    visit.times(cut),
                    waiting * cut,
                    Fate.SERVED));
        }
        double quit = delay.abandoning() == 0
                ? 0
                : Math.max(
                                0,
                                (1 - delay.lost()) * delay.meanWait()
                                        - delay.started() * delay.served().mean())
                        / delay.abandoning();
        Moments late = timingOut > 0 ? Moments.of(patience().map(Law::mean).orElseThrow(), 0) : visit;
        double again = again(1 - served);
        addFailures(
                ways,
                step.rules().ifGivesUp(),
                again,
                new Way(Branch.EXIT, delay.abandoning(), Moments.of(quit, 0.5), quit, Fate.GAVE_UP));
        addFailures(
                ways,
                step.rules().ifGivesUp(),
                again,
                new Way(Branch.EXIT, delay.started() - served, late, waiting * cut, Fate.GAVE_UP));
        addFailures(ways, step.rules().ifFull(), again, new Way(Branch.EXIT, delay.lost(), Moments.ZERO, 0, Fate.LOST));
        return ways;
    }

    /** Returns the share of failures after which a try is left, if every try fails with the same chance. */
    private double again(double failing) {
        int most = step.rules().maxTries();
        double chance = Math.min(1 - 1e-6, failing);
        return most == 0 ? 1 - 1e-6 : (1 - Math.pow(chance, most - 1.0)) / (1 - Math.pow(chance, most));
    }

    private static void addFailures(List<Way> ways, List<StepRules.Onward> onward, double again, Way failure) {
        if (failure.chance > 1e-15) {
            double leaving = 1;
            for (StepRules.Onward way : onward) {
                leaving -= again * way.amount();
                ways.add(new Way(
                        way.step(),
                        failure.chance * again * way.amount(),
                        failure.time,
                        failure.waiting,
                        failure.fate));
            }
            ways.add(new Way(Branch.EXIT, failure.chance * leaving, failure.time, failure.waiting, failure.fate));
        }
    }
}
