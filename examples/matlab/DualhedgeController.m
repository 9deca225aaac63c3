classdef DualhedgeController < handle
  % A running `dualhedge control`, for MATLAB and for GNU Octave with Java.
  %
  %   controller = DualhedgeController('dualhedge', 'motor.yaml', '--policy', 'dul');
  %   [u, answer] = controller.step('state', x);
  %   u = controller.step('state', x, 'applied', u);
  %   u = controller.step('state', x0, 'reset', true);
  %   controller.close();

  properties (Access = private)
    process
    requests
    answers
  end

  methods
    function self = DualhedgeController(launcher, problem, varargin)
      % Starts the command. Any further arguments are its options.
      command = javaObject('java.util.ArrayList');
      for word = [{launcher, 'control', problem}, varargin]
        command.add(javaObject('java.lang.String', char(word{1})));
      end
      builder = javaObject('java.lang.ProcessBuilder', command);
      builder.directory(javaObject('java.io.File', pwd));
      pipe = builder.redirectInput();
      builder.inheritIO();  % The command's own messages stay on standard error.
      builder.redirectInput(pipe);
      builder.redirectOutput(pipe);
      self.process = builder.start();
      self.requests = javaObject('java.io.PrintStream', self.process.getOutputStream(), true);
      self.answers = javaObject('java.io.BufferedReader', ...
        javaObject('java.io.InputStreamReader', self.process.getInputStream()));
    end

    function [control, answer] = step(self, varargin)
      % Sends a request's keys and values, and returns the control as a column and the whole
      % answer as a struct. NaN in an output is a missing reading.
      if mod(numel(varargin), 2) ~= 0
        error('dualhedge:refused', 'expected keys and values, as in step(''state'', x)');
      end
      fields = cellfun(@encode, varargin(1:2:end), varargin(2:2:end), 'UniformOutput', false);
      self.requests.println(['{' strjoin(fields, ', ') '}']);
      line = char(self.answers.readLine());
      if isempty(line)
        error('dualhedge:ended', 'dualhedge ended with status %d', self.process.waitFor());
      end
      answer = jsondecode(line);
      if isfield(answer, 'error')
        error('dualhedge:refused', '%s', answer.error);
      end
      control = answer.control;
    end

    function close(self)
      % Ends the command.
      if ~isempty(self.requests)
        self.requests.close();
        self.process.waitFor();
      end
    end

    function delete(self)
      self.close();
    end
  end
end

function field = encode(key, value)
  % Octave's jsonencode would round the numbers to 15 digits.
  if islogical(value) || isempty(value) || strcmp(key, 't')
    text = strrep(jsonencode(value), '[]', 'null');
  elseif isnumeric(value) && isreal(value) && isvector(value)
    numbers = regexprep(sprintf('%.17g,', value), {'NaN', 'Inf'}, {'null', 'Infinity'});
    text = ['[' numbers(1:end - 1) ']'];
  else
    error('dualhedge:refused', '%s: expected a vector of real numbers', key);
  end
  field = [jsonencode(key) ': ' text];
end
