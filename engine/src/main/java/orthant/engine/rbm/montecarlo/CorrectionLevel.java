package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import java.util.List;
import orthant.engine.rbm.process.Functional;

/**
 * What a step four times shorter changes. Two chains share their noise, so that the coarse one is a control variate
 * for the fine one, and their difference varies far less than either.
 */
final class CorrectionLevel implements MonteCarloLevel {
    static final int REFINEMENT = 4;

    /**
     * The most coarse steps in a sample. Where a coordinate needs more than these to forget its start, the step is so
     * short against it that it has next to nothing to correct.
     */
    private static final int LONGEST = 4_096;

    private static final int RELAXATIONS = 12;

    private final BaseLevel base;
    private final EulerChain coarse;
    private final EulerChain fine;
    private final BrownianIncrements noise;
    private final PathAverager coarseAverager;
    private final PathAverager fineAverager;
    private final double[] increment;
    private final double[] sum;
    private final SampleMoments moments;
    private final int length;
    private final boolean restarts;

    /** Takes the time that the slowest coordinate needs to forget its start. */
    CorrectionLevel(
            BaseLevel base,
            EulerChain coarse,
            EulerChain fine,
            BrownianIncrements noise,
            List<Functional> readings,
            double relaxation) {
        this.base = base;
        this.coarse = coarse;
        this.fine = fine;
        this.noise = noise;
        double[] start = base.freshPosition();
        coarseAverager = new PathAverager(start.length, readings);
        fineAverager = new PathAverager(start.length, readings);
        increment = new double[start.length];
        sum = new double[start.length];
        moments = new SampleMoments(start.length + readings.size());
        double wanted = Math.rint(RELAXATIONS * relaxation / coarse.step);
        restarts = wanted > LONGEST;
        length = (int) Math.min(wanted, LONGEST);
        restart(start, length);
    }

    private void restart(double[] position, int settling) {
        coarse.moveTo(position);
        fine.moveTo(position);
        for (int i = 0; i < settling; i++) {
            advance();
        }
    }

    private void advance() {
        double rootStep = Math.sqrt(fine.step);
        Arrays.fill(sum, 0);
        for (int i = 0; i < REFINEMENT; i++) {
            noise.draw(rootStep, increment);
            fine.advance(increment);
            for (int k = 0; k < sum.length; k++) {
                sum[k] += increment[k];
            }
        }
        coarse.advance(sum);
    }

    @Override
    public void sample() {
        if (restarts) {
            restart(base.freshPosition(), length / 2);
        }
        for (int i = 0; i < length; i++) {
            advance();
            coarseAverager.look(coarse);
            fineAverager.look(fine);
        }
        double[] difference = fineAverager.takeAverages();
        double[] rough = coarseAverager.takeAverages();
        Arrays.setAll(difference, i -> difference[i] - rough[i]);
        moments.add(difference);
    }

    @Override
    public SampleMoments moments() {
        return moments;
    }

    @Override
    public int sampleSteps() {
        return (REFINEMENT + 1) * (restarts ? length + length / 2 : length);
    }

    @Override
    public boolean isBroken() {
        return coarse.isBroken() || fine.isBroken();
    }
}
