/*
 * The paper's rolling two-layer policy in C, as a peer for dualhedge's tl-rolling.
 *
 * Compile with -DSTATES, -DINPUTS, -DSCENARIOS and -DHORIZON. Standard input holds the number of
 * episodes and then a Problem, as doubles in the machine's own format. It prints the mean cost and
 * its standard error. Each solve starts cold, with a penalty of 1 and a tolerance of 1e-5.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define FOR(i, n) for (int i = 0; i < (n); i++)
#define TOLERANCE 1e-5
#define MAX_ITERATIONS 5000

typedef double Vector[STATES];
typedef double Square[STATES][STATES];
typedef double Gain[INPUTS][STATES];

static struct Problem {
  Square a, q, noise_root, whitener;
  double r[INPUTS][INPUTS];
  Vector x0;
  double priors[SCENARIOS];
  Gain b_transposed[SCENARIOS];
} problem;

/* What the controller knows. */
typedef struct {
  Vector x;
  double p[SCENARIOS];
} Knowledge;

static Gain own[SCENARIOS][HORIZON], gains[SCENARIOS][HORIZON], multipliers[SCENARIOS][HORIZON];
static Gain implementable[HORIZON];

/* K = H⁻¹F, by elimination on the rows. It overwrites H. */
static inline void solve(double h[INPUTS][INPUTS], Gain f, Gain k) {
  double inverse[INPUTS];
  memcpy(k, f, sizeof(Gain));
  FOR(p, INPUTS) {
    inverse[p] = 1 / h[p][p];
    for (int i = p + 1; i < INPUTS; i++) {
      double factor = h[i][p] * inverse[p];
      FOR(j, INPUTS) h[i][j] -= factor * h[p][j];
      FOR(j, STATES) k[i][j] -= factor * k[p][j];
    }
  }
  for (int p = INPUTS - 1; p >= 0; p--) {
    for (int i = p + 1; i < INPUTS; i++) FOR(j, STATES) k[p][j] -= h[p][i] * k[i][j];
    FOR(j, STATES) k[p][j] *= inverse[p];
  }
}

/* The lower layer: one scenario's hedged Riccati recursion. */
static void solve_scenario(int s, int from, double penalty) {
  Square gamma;
  memcpy(gamma, problem.q, sizeof gamma);
  for (int t = HORIZON - 1; t >= from; t--) {
    Gain b_gamma = {{0}}, f;
    double h[INPUTS][INPUTS];
    FOR(i, INPUTS) {
      FOR(l, STATES) FOR(j, STATES) b_gamma[i][j] += problem.b_transposed[s][i][l] * gamma[l][j];
      FOR(j, STATES) f[i][j] = penalty * implementable[t][i][j] + multipliers[s][t][i][j];
      FOR(l, STATES) FOR(j, STATES) f[i][j] += b_gamma[i][l] * problem.a[l][j];
      FOR(j, INPUTS) {
        h[i][j] = problem.r[i][j] + (i == j ? penalty : 0);
        FOR(l, STATES) h[i][j] += b_gamma[i][l] * problem.b_transposed[s][j][l];
      }
    }
    solve(h, f, gains[s][t]);
    if (t == from) return;

    Square gamma_a = {{0}}, next;
    memcpy(next, problem.q, sizeof next);
    FOR(i, STATES) FOR(l, STATES) FOR(j, STATES) gamma_a[i][j] += gamma[i][l] * problem.a[l][j];
    FOR(i, STATES) {
      FOR(l, STATES) FOR(j, STATES) next[i][j] += problem.a[l][i] * gamma_a[l][j];
      FOR(l, INPUTS) {
        double pull = penalty * implementable[t][l][i];
        FOR(j, STATES) next[i][j] += pull * implementable[t][l][j] - f[l][i] * gains[s][t][l][j];
      }
    }
    FOR(i, STATES) FOR(j, STATES) gamma[i][j] = i < j ? next[i][j] : next[j][i];
  }
}

/* Writes the implementable control at time t, and each scenario's mean next state under it. */
static inline void predict(int t, const Vector x, double u[INPUTS], Vector means[SCENARIOS]) {
  Vector free_motion = {0};
  FOR(i, STATES) FOR(j, STATES) free_motion[i] += problem.a[i][j] * x[j];
  FOR(l, INPUTS) {
    u[l] = 0;
    FOR(j, STATES) u[l] -= implementable[t][l][j] * x[j];
  }
  FOR(s, SCENARIOS) {
    memcpy(means[s], free_motion, sizeof(Vector));
    FOR(l, INPUTS) FOR(i, STATES) means[s][i] += u[l] * problem.b_transposed[s][l][i];
  }
}

/* Bayes' rule, once known->x is the new state. */
static inline void learn(Knowledge *known, Vector means[SCENARIOS]) {
  double distances[SCENARIOS] = {0}, sum = 0;
  int nearest = 0;
  FOR(s, SCENARIOS) {
    FOR(i, STATES) {
      double noise = 0;
      FOR(j, i + 1) noise += problem.whitener[i][j] * (known->x[j] - means[s][j]);
      distances[s] += noise * noise;
    }
    if (distances[s] < distances[nearest]) nearest = s;
  }
  FOR(s, SCENARIOS) {
    if (s != nearest) known->p[s] *= exp((distances[nearest] - distances[s]) / 2);
    sum += known->p[s];
  }
  FOR(s, SCENARIOS) known->p[s] /= sum;
}

/* Averages the gains along the nominal trajectory, and returns the average's squared change. */
static double average(int from, Knowledge nominal) {
  double squared_change = 0, u[INPUTS];
  Vector means[SCENARIOS];
  for (int t = from;; t++) {
    Gain mean = {{0}};
    FOR(s, SCENARIOS) FOR(i, INPUTS) FOR(j, STATES) mean[i][j] += nominal.p[s] * gains[s][t][i][j];
    FOR(i, INPUTS) FOR(j, STATES) squared_change += pow(mean[i][j] - implementable[t][i][j], 2);
    memcpy(implementable[t], mean, sizeof mean);
    if (t + 1 == HORIZON) return squared_change;
    predict(t, nominal.x, u, means);
    memset(nominal.x, 0, sizeof nominal.x);
    FOR(s, SCENARIOS) FOR(i, STATES) nominal.x[i] += nominal.p[s] * means[s][i];
    learn(&nominal, means);
  }
}

/* Algorithm 1, which leaves its answer in implementable. */
static void plan(int from, Knowledge known) {
  memcpy(gains, own, sizeof gains);
  memset(multipliers, 0, sizeof multipliers);
  average(from, known);
  double squared_error = INFINITY;
  for (int n = 0; n < MAX_ITERATIONS && squared_error >= TOLERANCE * TOLERANCE; n++) {
    FOR(s, SCENARIOS) solve_scenario(s, from, 1);
    squared_error = average(from, known);
    FOR(s, SCENARIOS) for (int t = from; t < HORIZON; t++) FOR(i, INPUTS) FOR(j, STATES) {
      double disagreement = implementable[t][i][j] - gains[s][t][i][j];
      multipliers[s][t][i][j] += disagreement;
      squared_error += disagreement * disagreement;
    }
  }
}

/* A draw from (0, 1), by the top bits of a 64-bit congruential generator. */
static double uniform(void) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return ((state >> 12) + 0.5) * 0x1p-52;
}

static double normal(void) {
  double radius = sqrt(-2 * log(uniform()));
  return radius * sin(2 * M_PI * uniform());
}

static double state_cost(const Vector x) {
  double cost = 0;
  FOR(i, STATES) FOR(j, STATES) cost += x[i] * problem.q[i][j] * x[j] / 2;
  return cost;
}

static double run_episode(void) {
  int truth = 0;
  for (double left = uniform(); truth + 1 < SCENARIOS && left > problem.priors[truth]; truth++)
    left -= problem.priors[truth];
  Knowledge known;
  memcpy(known.x, problem.x0, sizeof known.x);
  memcpy(known.p, problem.priors, sizeof known.p);
  double cost = 0, u[INPUTS];
  Vector means[SCENARIOS];
  FOR(t, HORIZON) {
    plan(t, known);
    predict(t, known.x, u, means);
    cost += state_cost(known.x);
    FOR(i, INPUTS) FOR(j, INPUTS) cost += u[i] * problem.r[i][j] * u[j] / 2;
    memcpy(known.x, means[truth], sizeof known.x);
    FOR(j, STATES) {
      double draw = normal();
      FOR(i, STATES) known.x[i] += problem.noise_root[i][j] * draw;
    }
    learn(&known, means);
  }
  return cost + state_cost(known.x);
}

int main(void) {
  double episodes, mean = 0, spread = 0;
  if (!fread(&episodes, sizeof episodes, 1, stdin) || !fread(&problem, sizeof problem, 1, stdin)) {
    fputs("rolling: expected the number of episodes and a problem on standard input\n", stderr);
    return 2;
  }
  FOR(s, SCENARIOS) solve_scenario(s, 0, 0);
  memcpy(own, gains, sizeof own);
  FOR(done, episodes) {
    double surprise = run_episode() - mean;
    mean += surprise / (done + 1);
    spread += surprise * surprise * done / (done + 1);
  }
  printf("%.9g %.9g\n", mean, sqrt(spread / (episodes - 1) / episodes));
}
