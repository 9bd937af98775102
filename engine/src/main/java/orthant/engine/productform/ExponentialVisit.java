package orthant.engine.productform;

import java.util.function.BiConsumer;
import orthant.engine.markov.ExactCdf;
import orthant.engine.markov.SparseChain;
import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;

/** One visit to M/M/c in an open product-form network: a wait, with Erlang's chance, and then a service. */
public final class ExponentialVisit {
    private final boolean single;
    private final double rate;
    private final Wait wait;

    /** Takes the servers, which may be {@link Station#UNLIMITED}, the work offered to them, and each one's rate. */
    public ExponentialVisit(int servers, double offered, double rate) {
        this(
                servers == 1,
                rate,
                servers == Station.UNLIMITED
                        ? new Wait(0, 1)
                        : new Wait(Erlang.delay(servers, offered), (servers - offered) * rate));
    }

    private ExponentialVisit(boolean single, double rate, Wait wait) {
        this.single = single;
        this.rate = rate;
        this.wait = wait;
    }

    /** Returns a service that, with some chance, follows an exponential wait, as in GI/M/c. */
    public static ExponentialVisit afterWait(double chance, double waitRate, double serviceRate) {
        return new ExponentialVisit(false, serviceRate, new Wait(chance, waitRate));
    }

    public ExactCdf waitLaw() {
        return wait;
    }

    public ExactCdf sojournLaw() {
        return new Stay(wait, rate);
    }

    /** Adds the visit's states to a chain. With one server, the wait and the service add up to a single phase. */
    public Phases addTo(SparseChain chain) {
        int last = chain.addState();
        if (single || wait.chance() == 0) {
            return new Phases(last, 0, last, single ? wait.spare() : rate);
        }
        int waiting = chain.addState();
        chain.addRate(waiting, last, wait.spare());
        return new Phases(waiting, wait.chance(), last, rate);
    }

    /** A visit's states in a chain. It ends from the last, at this rate, and the caller adds where it leads. */
    public record Phases(int waiting, double waitChance, int last, double rate) {
        /** Deals a chance, or a rate, of starting the visit to its states. */
        public void enter(BiConsumer<Integer, Double> into, double amount) {
            into.accept(waiting, amount * waitChance);
            into.accept(last, amount * (1 - waitChance));
        }
    }

    /** The wait in M/M/c: none, or else exponential at the rate of the spare capacity. */
    private record Wait(double chance, double spare) implements ExactCdf {

        @Override
        public double lower(double time) {
            return 1 - chance - chance * Math.expm1(-spare * time);
        }

        @Override
        public double tail(double time) {
            return chance * Math.exp(-spare * time);
        }
    }

    /** A wait and then an exponential service, in a form that stays accurate when their rates are close or equal. */
    private record Stay(Wait delay, double rate) implements ExactCdf {
        @Override
        public double lower(double time) {
            return Math.max(0, -Math.expm1(-rate * time) - heldUp(time));
        }

        @Override
        public double tail(double time) {
            return Math.exp(-rate * time) + heldUp(time);
        }

        /** Returns the chance that the service alone would be over, but not the wait and the service. */
        private double heldUp(double time) {
            double apart = Math.abs(rate - delay.spare());
            double span = apart * time == 0 ? time : -Math.expm1(-apart * time) / apart;
            return delay.chance() * rate * span * Math.exp(-Math.min(rate, delay.spare()) * time);
        }
    }
}
