function rig(launcher)
  % Steers a simulated worn motor and then a new one, through a saturating amplifier.
  if nargin < 1
    launcher = 'dualhedge';
  end
  problem = fullfile(fileparts(mfilename('fullpath')), '..', 'problems', 'weak-motor.yaml');
  controller = DualhedgeController(launcher, problem, '--receding');
  for gain = [1 2]
    x = 8;
    applied = [];
    for t = 0:9
      [u, answer] = controller.step('state', x, 'applied', applied, 'reset', t == 0);
      applied = max(-2, min(2, u));
      fprintf('B=%d  t=%d  x=%6.2f  u=%6.2f  P(worn)=%.3f\n', gain, t, x, applied, answer.belief(1));
      x = x + gain * applied + randn();
    end
  end
  controller.close();
end
