% Decodes an array from MATLAB or Octave. neurolane must be on the PATH.

% X is trials x channels x times. Here it is noise, and class 2 adds 1 to four channels from 0.2 s on.
times = (-10:39) / 100;
y = repmat([1; 2], 50, 1);
X = randn(100, 16, 50);
X(y == 2, 1:4, times >= 0.2) = X(y == 2, 1:4, times >= 0.2) + 1;

folder = tempname();
mkdir(folder);
data = fullfile(folder, 'data.mat');
out = fullfile(folder, 'result');
exported = fullfile(folder, 'result.mat');
save('-v7', data, 'X', 'y', 'times');

assert(system(sprintf('neurolane decode "%s" --model svm --permutations 100 --out "%s"', data, out)) == 0);
assert(system(sprintf('neurolane export "%s" --out "%s"', out, exported)) == 0);

result = load(exported);
significant = result.times(result.p_cluster_auc < 0.05);
fprintf('Peak AUC %.2f, significant from %.2f s\n', max(result.score_auc), significant(1));
