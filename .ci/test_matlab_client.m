% Tests examples/matlab in GNU Octave, from the checkout's root.
addpath('examples/matlab');
launcher = fullfile(pwd, 'dualhedge');

function refuses(action, cause)
  try
    action();
  catch failure
    assert(~isempty(strfind(failure.message, cause)), failure.message);
    return
  end
  error('expected an error that says "%s"', cause);
end

% The conversation in docs/live-control.md, twice, with refusals in between.
motor = DualhedgeController(launcher, 'examples/problems/weak-motor.yaml', '--policy', 'dul');
for episode = 1:2
  assert(motor.step('state', 1, 'reset', true), -0.4821348771273323, 1e-12);
  refuses(@() motor.step('state', [1 2]), 'state: expected a list of length 1');
  refuses(@() motor.step('state', -Inf), 'finite');
  refuses(@() motor.step('state', eye(2)), 'state: expected a vector');
  [u, answer] = motor.step('state', 0.2, 'applied', -0.5, 't', 1);
  assert([answer.t, u, answer.belief(1)], [1, -0.09617980895102105, 0.3278011168132206], 1e-12);
end
tiny = motor.step('state', 1e-20, 'reset', true);
assert(tiny * 1e20, -0.4821348771273323, 1e-12);
motor.close();

cart = DualhedgeController(launcher, 'examples/problems/faults/position-sensor.yaml', '--policy', 'dul');
cart.step('output', 0.62);
[~, answer] = cart.step('output', NaN);
assert(size(answer.estimate), [2 1]);
cart.close();

missing = DualhedgeController(launcher, 'no such file.yaml');
refuses(@() missing.step('state', 1), 'ended with status 2');

assert(~isempty(strfind(evalc('rig(launcher)'), 'B=2  t=9')));
disp('the MATLAB client works');
