// Everything needed to repeat the run.
'use strict';

/** A problem's size in words. */
function sizeOf({horizon, states, inputs, scenarioCount, parameters = []}) {
  return [counted(horizon, 'step'), counted(states, 'state'), counted(inputs, 'input'),
    counted(scenarioCount, 'scenario'),
    ...(parameters.length ? [counted(parameters.length, 'parameter')] : [])].join(', ');
}

function problemFile(role, name, file) {
  return file && folded(`${role}, as it was read from ${file.label}`,
    file.content == null ? note('It is too large to include.') : [
      element('pre', {}, file.content),
      element('button',
        {onclick: () => download(name, 'json', 'application/json', file.content)}, 'Save as a problem file'),
    ],
    note(`Fingerprint ${file.fingerprint}`));
}

/** The command and its surroundings, with the files of `subject` if one problem is shown. */
function repeatSection(beliefs, subject) {
  const {command, version, java, system, seed, solver, plugins} = results.run;
  const facts = [
    ['dualhedge', version],
    ['Seed', seed],
    ['Belief model', [...new Set(beliefs)].join('; ')],
    ['Solver', solver],
    ...plugins.map(({name, sha256}) => ['Plugin', `${name}, SHA-256 ${sha256}`]),
    ['Java', `${java} on ${system}`],
  ];
  return section('Repeat this run',
    command ? element('pre', {}, command) : note('A program ran this through the library.'),
    element('dl', {}, facts.map(([term, value]) =>
      Boolean(value) && [element('dt', {}, term), element('dd', {}, value)])),
    subject && [
      problemFile('The problem', subject.title, subject.file),
      problemFile('The simulated plant', subject.truth, subject.truthFile),
    ]);
}
