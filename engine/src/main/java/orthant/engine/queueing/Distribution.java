package orthant.engine.queueing;

import java.util.List;
import orthant.engine.model.Law;

/** What a {@link Law} implies beyond its two moments. Build one with {@link #of} and keep it: that may take a search. */
public interface Distribution {
    static Distribution of(Law law) {
        return Distributions.of(law);
    }

    /** Tells whether the law is exponential, under whatever name. */
    static boolean isExponential(Law law) {
        boolean family = law instanceof Law.Gamma || law instanceof Law.Weibull || law instanceof Law.Hyperexponential;
        return law instanceof Law.Exponential || (family && Math.abs(law.scv() - 1) <= 1e-12);
    }

    /** Returns P(X &gt; time), without cancellation in the tail. The time is not negative. */
    double survival(double time);

    /** Returns P(X &le; time). */
    default double cdf(double time) {
        return time < 0 ? 0 : 1 - survival(time);
    }

    /** Returns the stop-loss transform E[max(X - time, 0)], which is the mean at 0. The time is not negative. */
    double excess(double time);

    /** Returns the Laplace-Stieltjes transform E[exp(-sX)], for s of 0 or more. */
    double laplace(double s);

    /** Returns the greatest time that X is never below. */
    default double least() {
        return 0;
    }

    /** Returns the phase-type form as a mixture of Erlang laws, or an empty list if the law is not given as one. */
    default List<ErlangBranch> phases() {
        return List.of();
    }

    /** So many exponential phases in a row at one rate, taken with this chance. With no phases, the time is 0. */
    record ErlangBranch(double chance, int phases, double rate) {}
}
