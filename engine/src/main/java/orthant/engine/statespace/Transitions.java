package orthant.engine.statespace;

import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import orthant.engine.method.Status;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Station;
import orthant.engine.text.Words;

/** Lists the transitions out of a state: each clock that runs in it, with each outcome of the choices that follow. */
final class Transitions {
    /** The most outcomes of one event. Only a large batch that starts many services at once comes near. */
    private static final int MOST_OUTCOMES = 1 << 16;

    /** Holds the state that a transition leads to, and its passages, while the consumer of its rate runs. */
    final Movements outcome;

    private final Layout layout;
    private final NetworkState from;
    private final boolean tagging;
    private DoubleConsumer rates = rate -> {};

    Transitions(Layout layout, Cut cut, boolean tagging) {
        this.layout = layout;
        this.tagging = tagging;
        outcome = new Movements(layout, cut);
        from = new NetworkState(layout.tokens);
    }

    /** Returns the simulator's first state: each closed class at its first step, or at later ones once that is full. */
    static NetworkState first(Layout layout) {
        Movements start = new Movements(layout, Cut.NONE);
        for (int source = 0; source < layout.gaps.length; source++) {
            start.state.addLast(Token.gap(source, 0));
        }
        for (int c = 0; c < layout.network.classes().size(); c++) {
            CustomerClass customers = layout.network.classes().get(c);
            int step = customers.start();
            for (int left = customers.population(); left > 0; ) {
                if (step == layout.services.length || layout.step(step).customerClass() != c) {
                    throw new NoChainException(
                            Status.UNSTABLE,
                            "deadlock: the stations have no room for all of a closed population of "
                                    + customers.population());
                }
                if (start.isFull(layout.step(step).station())) {
                    step++;
                } else {
                    start.enter(step, true, 0, false);
                    start.finish();
                    left--;
                }
            }
        }
        return start.state;
    }

    /** Hands over the rate of each transition out of a state of the table, and returns that state. */
    NetworkState forEach(StateTable table, int number, DoubleConsumer consumer) {
        table.read(number, from);
        rates = consumer;
        for (int run = 0; run < from.runs(); run++) {
            switch (from.token(run).activity()) {
                case GAP -> runGap(run);
                case WAITING -> runPatience(run, 1);
                case IN_SERVICE -> runService(run);
                case IN_REPAIR, EMPTY_REPAIR -> runRepair(run);
                case BLOCKED, KEPT -> {}
            }
        }
        return from;
    }

    private void runGap(int run) {
        Token gap = from.token(run);
        Phases phases = layout.gaps[gap.step()];
        runClock(run, phases.moves(gap.phase()), 1, gap::inPhase, () -> {
            int fresh = phases.draw(outcome.choices);
            if (fresh != gap.phase()) {
                outcome.state.replace(run, 0, gap.inPhase(fresh));
            }
            outcome.arrive(gap.step());
        });
    }

    private void runService(int run) {
        Token customer = from.token(run);
        int station = from.entry(run).station();
        double speed = layout.speed(from, station);
        runClock(
                run,
                layout.services[customer.step()].moves(customer.phase()),
                speed,
                customer::inPhase,
                () -> outcome.complete(run));
        Station.Breakdowns breakdowns = layout.station(station).breakdowns();
        Phases repair = layout.repairs[station];
        if (breakdowns != null && repair != null) {
            fire(from.length(run) / breakdowns.up().mean(), () -> outcome.fail(run, repair));
        }
        runPatience(run, layout.givesUpInService(customer.step()) ? 1 : 1 - speed);
    }

    private void runRepair(int run) {
        Token token = from.token(run);
        Phases phases = Objects.requireNonNull(layout.repairs[from.entry(run).station()]);
        runClock(
                run,
                phases.moves(token.detail()),
                1,
                next -> token.doing(token.activity(), next),
                () -> outcome.endRepair(run));
        if (layout.givesUpInService(token.step())) {
            runPatience(run, 1);
        }
    }

    private void runPatience(int run, double speed) {
        Token customer = from.token(run);
        Phases phases = layout.patiences[customer.step()];
        if (phases != null && customer.patience() != Token.NONE) {
            runClock(run, phases.moves(customer.patience()), speed, customer::withPatience, () -> outcome.giveUp(run));
        }
    }

    /** Runs one clock of each token in a run, which moves to another phase or ends. */
    private void runClock(int run, Phases.Move[] moves, double speed, IntFunction<Token> inPhase, Runnable end) {
        for (Phases.Move move : moves) {
            if (move.target() == Phases.END) {
                fire(from.length(run) * speed * move.rate(), end);
            } else {
                advance(run, speed * move.rate(), inPhase.apply(move.target()));
            }
        }
    }

    /** Lets each token of a run turn into another at a rate. */
    private void advance(int run, double rate, Token next) {
        int places = from.keepsPlace(run, next) ? from.length(run) : 1;
        for (int place = 0; place < places; place++) {
            int chosen = place;
            fire(rate * from.length(run) / places, () -> outcome.state.replace(run, chosen, next));
        }
    }

    private void fire(double rate, Runnable event) {
        int outcomes = 0;
        for (boolean more = rate > 0; more; more = outcome.choices.advance()) {
            if (!tagging && ++outcomes > MOST_OUTCOMES) {
                throw NoChainException.tooLarge(
                        "a batch can start its customers in more than " + Words.count(MOST_OUTCOMES, "way"));
            }
            outcome.begin(from, tagging);
            event.run();
            outcome.finish();
            if (outcome.choices.chance() > 0) {
                rates.accept(rate * outcome.choices.chance());
            }
        }
    }
}
