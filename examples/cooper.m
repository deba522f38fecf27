% Cooper's alternation as a method for `weber run`, in Octave.
%
%     weber run study.toml --method 'cooper=octave-cli --quiet --norc --no-history cooper.m'
%
% docs/own-methods.md gives the protocol. To try a method of your own, replace `solve`.
1;

% Assigns each point to its nearest center, and moves each center one step of Weiszfeld's towards its median.
function [centers, iterations] = solve(points, weights, centers, epsilon)
  for iterations = 1:10000
    distances = sqrt(sum((permute(points, [1 3 2]) - permute(centers, [3 1 2])) .^ 2, 3));
    [distance, nearest] = min(distances, [], 2);
    pulls = (nearest == 1:size(centers, 1)) .* (weights ./ (distance + epsilon));
    served = any(pulls, 1);
    before = centers;
    centers(served, :) = (pulls(:, served)' * points) ./ sum(pulls(:, served), 1)';
    if max(abs(centers(:) - before(:))) < 1e-6, break; end
  end
end

function send(message)
  fprintf('%s\n', jsonencode(message));
  fflush(stdout);
end

send(struct('protocol', 1, 'parameters', struct('epsilon', 1e-4)));
while true
  % Octave's fgetl would wait for the line after this one.
  try, line = input('', 's'); catch, break; end
  request = jsondecode(line);
  if isfield(request, 'problem'), problem = request.problem; end
  if ~isequal(problem.gauge, 'l2') || ~isstruct(problem.centers) || numfields(problem.centers) > 0
    send(struct('run', request.run, 'error', 'cooper takes only the l2 gauge, and only free centers'));
    continue;
  end
  began = cputime;
  [centers, iterations] = solve(problem.points, problem.weights, request.start, request.parameters.epsilon);
  send(struct('run', request.run, 'centers', centers, 'iterations', iterations, 'seconds', cputime - began));
end
