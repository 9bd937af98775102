package orthant.engine.model;

/** Stretches a law in time. */
final class Rescaling {
    private Rescaling() {}

    /** Returns the law of the same shape with this mean. */
    static Law toMean(Law law, double mean) {
        double factor = mean / law.mean();
        if (law instanceof Law.Constant) {
            return new Law.Constant(mean);
        } else if (law instanceof Law.Exponential) {
            return new Law.Exponential(mean);
        } else if (law instanceof Law.Gamma) {
            return new Law.Gamma(mean, law.scv());
        } else if (law instanceof Law.Hyperexponential) {
            return new Law.Hyperexponential(mean, law.scv());
        } else if (law instanceof Law.Lognormal) {
            return new Law.Lognormal(mean, law.scv());
        } else if (law instanceof Law.Weibull) {
            return new Law.Weibull(mean, law.scv());
        } else if (law instanceof Law.Uniform uniform) {
            return new Law.Uniform(uniform.min() * factor, uniform.max() * factor);
        } else if (law instanceof Law.Triangular triangle) {
            return new Law.Triangular(triangle.min() * factor, triangle.mode() * factor, triangle.max() * factor);
        } else if (law instanceof Law.Pareto pareto) {
            return new Law.Pareto(pareto.shape(), pareto.min() * factor, pareto.max() * factor);
        } else if (law instanceof Law.PhaseType phases) {
            return new Law.PhaseType(
                    phases.shares(),
                    phases.means().stream().map(phase -> phase * factor).toList(),
                    phases.next());
        } else if (law instanceof Law.Empirical listed) {
            return new Law.Empirical(
                    listed.values().stream().map(value -> value * factor).toList());
        }
        throw new ModelException("this law cannot be stretched to another mean: " + law, "gap");
    }
}
