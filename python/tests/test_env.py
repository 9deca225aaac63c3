import copy
import multiprocessing
from functools import partial
from typing import Any

import gymnasium
import numpy as np
import pytest
from conftest import KINDS, MOTOR, PROBLEMS, every_kind
from gymnasium.utils.env_checker import check_env
from numpy.typing import NDArray

import dualhedge

Array = NDArray[np.float64]

# Gymnasium's advice against unbounded spaces.
pytestmark = pytest.mark.filterwarnings("ignore:.*(Box|infinity):UserWarning")


@every_kind
@pytest.mark.parametrize("more", [False, True])
def test_gymnasium_accepts_it(keys: dict[str, Any], more: bool) -> None:
    problem = dualhedge.problem(**keys)
    check_env(
        gymnasium.make("dualhedge/Plant-v0", problem=problem, belief=more, time=more).unwrapped
    )


@pytest.mark.parametrize("name", ["pendulum.yaml", "portfolio.yaml", "actuator-faults.yaml"])
def test_gymnasium_accepts_other_problems(name: str) -> None:
    check_env(dualhedge.Env(dualhedge.read(PROBLEMS / name), belief=True), skip_render_check=True)


# Plants that cost about the same, so that `evaluate` draws them by their law, as `Env` does.
ALIKE = {**MOTOR, "parameters": [{"uniform": {"min": -0.1, "max": 0.1}, "offset": 1}]}


@pytest.mark.parametrize("keys", {**KINDS, "parameters": ALIKE}.values(), ids=list(KINDS))
@pytest.mark.filterwarnings("ignore::dualhedge.DualhedgeWarning")
def test_an_agent_is_scored_on_the_episodes_that_it_would_play(keys: dict[str, Any]) -> None:
    env = dualhedge.Env(dualhedge.problem(**keys), belief=True, time=True)

    def agent(observation: Array) -> Array:
        return np.array([-0.4 * observation[0] + 0.1 * np.sin(observation).sum()])

    costs, regrets = [], []
    for episode in range(50):
        observation, info = env.reset(seed=3 if episode == 0 else None)
        cost, over = 0.0, False
        while not over:
            observation, reward, over, truncated, info = env.step(agent(observation))
            assert observation in env.observation_space and not truncated
            cost -= reward
        costs.append(cost)
        regrets.append(info.get("regret"))
    score = dualhedge.evaluate(env.problem, env.policy(agent), episodes=50, seed=3)["agent"]
    assert score.sample_mean == pytest.approx(np.mean(costs), rel=1e-12)
    assert score.regret == (None if None in regrets else pytest.approx(np.mean(np.array(regrets))))


def episode(env: dualhedge.Env, seed: int | None = None) -> list[float]:
    env.reset(seed=seed)
    return [env.step(0.5)[1] for _t in range(env.problem.horizon)]


@pytest.mark.parametrize("bits", [np.random.PCG64, np.random.MT19937])
def test_np_random_decides_every_episode(motor: dualhedge.Problem, bits: Any) -> None:
    used, fresh = dualhedge.Env(motor), dualhedge.Env(motor)
    episode(used, seed=1)
    used.np_random, fresh.np_random = (np.random.Generator(bits(7)) for _ in "ab")
    played = [episode(used) for _ in range(20)]
    assert played == [episode(fresh) for _ in range(20)]
    assert len(set(map(tuple, played))) == 20
    saved = used.np_random.bit_generator.state
    following = [episode(used), episode(used)]
    used.np_random.bit_generator.state = saved
    assert [episode(used), episode(used)] == following


@pytest.mark.filterwarnings("ignore::dualhedge.DualhedgeWarning")
def test_it_simulates_the_truth(motor: dualhedge.Problem) -> None:
    truth = dualhedge.problem(**{**MOTOR, "scenarios": [{"B": 3}]})
    env = copy.deepcopy(dualhedge.Env(motor, truth=truth, belief=True))
    rewards = [sum(episode(env, 3 if k == 0 else None)) for k in range(20)]
    scores = dualhedge.evaluate(
        motor, {"push": lambda t, x, p: 0.5}, truth=truth, episodes=20, seed=3
    )
    assert -np.mean(rewards) == pytest.approx(scores["push"].sample_mean, rel=1e-12)
    assert env.reset()[0].tolist() == [1, 0.5, 0.5]
    with pytest.raises(ValueError, match="truth.*horizon"):
        dualhedge.Env(motor, truth=dualhedge.problem(**{**MOTOR, "horizon": 9}))


def test_it_draws_the_episode_so_far(motor: dualhedge.Problem) -> None:
    env = gymnasium.make("dualhedge/Plant-v0", problem=motor, render_mode="rgb_array")
    env.reset(seed=1)
    first = np.array(env.render())
    env.step(np.ones(1))
    second = np.array(env.render())
    assert first.shape == (240, 320, 3) and first.dtype == np.uint8
    assert (second < 255).sum() > (first < 255).sum()
    env.reset()
    assert np.array_equal(np.array(env.render()), first)
    with pytest.raises(ValueError, match="render_mode"):
        dualhedge.Env(motor, render_mode="ansi")


def test_rare_events_are_as_rare_as_the_problem_says() -> None:
    scenarios = [{"B": 1, "prior": 1 - 1e-6}, {"B": 0, "prior": 1e-6}]
    rare = {"scenarios": scenarios, "transitions": [[1 - 1e-6, 1e-6], [0, 1]]}
    env = dualhedge.Env(dualhedge.problem(**{**MOTOR, **rare}))
    env.reset(seed=1)
    for _ in range(100):
        env.reset()
        assert [env.step(0)[4]["true_scenario"] for _t in range(5)] == [0] * 5


def test_the_action_space_spans_the_limits_and_each_step_clips() -> None:
    env = dualhedge.Env(dualhedge.problem(**KINDS["limits"]))
    assert env.action_space == gymnasium.spaces.Box(-0.3, 0.5, (1,), np.float64)
    env.reset(seed=1)
    _, reward, _, _, info = env.step([9])
    assert info["applied"] == [0.1]
    assert reward == pytest.approx(-(1 + 0.1**2) / 2)


def test_misuse_is_named(motor: dualhedge.Problem) -> None:
    env = dualhedge.Env(motor)
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(0)
    env.reset()
    with pytest.raises(ValueError, match="action"):
        env.step([0, 0])
    with pytest.raises(ValueError, match="action.*masked"):
        env.step(np.ma.masked)
    with pytest.raises(ArithmeticError, match="diverged"):
        env.step(1e200)
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(0)


def test_spawned_processes_play_the_same_episodes(motor: dualhedge.Problem) -> None:
    make = partial(dualhedge.Env, motor)
    steps = []
    for envs in (
        gymnasium.vector.SyncVectorEnv([make]),
        gymnasium.vector.AsyncVectorEnv([make], context="spawn"),
    ):
        envs.reset(seed=5)
        steps.append(envs.step(np.zeros((1, 1)))[0].tolist())
        envs.close()
    assert steps[0] == steps[1]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_is_told_to_spawn(motor: dualhedge.Problem) -> None:
    with multiprocessing.get_context("fork").Pool(1) as pool:
        with pytest.raises(RuntimeError, match="spawn"):
            pool.apply(partial(dualhedge.problem, **MOTOR))
