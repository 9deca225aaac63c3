% Writes the fixtures octave.txt and octave.mat into the working directory: octave-cli generate.m
save_header_format_string("# Created by Octave");

% Each of these holds another B, and is saved after the real one.
B = 9 * ones(3, 2);
captures = @(x) B * x;
twice = @(x) captures(x) + B;
plain = @(x) x + 1;
cells = {captures, B, "text"};
plant = struct("f", captures, "B", B, "found", find([0 1]));
B = [1.5 -0.25; 0 3; -2 0.125];

found = find([1; 0; 1; 1]);
wiring = sparse(B > 0);
unwired = sparse(false(3, 2));
last = [7; 8; 9];
names = {"B", "captures", "twice", "plain", "cells", "plant", "found", "wiring", "last"};

% Ranges whose limit is reached only within round-off, or is just missed, each beside its entries.
ranges = {100:0.1:100.3, 0.1:0.1:0.3, 0:-0.1:-0.3, -100:-0.1:-100.3, 1e6:0.01:1000000.07, ...
          -0.3:0.1:0, 1.8:0.05:1.9, 0:0.3:1, 0:0.1:0.2999999999, 100:0.1:100.2999999999};
for k = 1:numel(ranges)
  names(end + (1:2)) = {sprintf("range%d", k), sprintf("entries%d", k)};
  eval(sprintf("range%d = ranges{k}; entries%d = [ranges{k}];", k, k));
end

save("-text", "octave.txt", names{:});
save("-v7", "octave.mat", "wiring", "unwired");
