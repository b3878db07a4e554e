import { join } from 'node:path';
import { after, before, describe } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT, UserProject } from '../../support/user-project.js';
import { itWorksAsInstalled } from './installation.js';

describe('the package, installed from a git URL', () => {
  const project = new UserProject();
  after(() => project.remove());

  before(() => {
    // A repository of its own has the working tree as it is now, committed or not.
    const repository = join(project.folder, 'shaped-text.git');
    project.run('git', 'init', '--bare', repository);
    const git = (...parameters) =>
      project.run('git', '-C', ROOT, `--git-dir=${repository}`, `--work-tree=${ROOT}`, ...parameters);
    git('add', '--all');
    git(
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      '-c',
      'commit.gpgsign=false',
      'commit',
      '--quiet',
      '--message',
      'Test',
    );
    project.install(`git+${pathToFileURL(repository)}`);
  });

  itWorksAsInstalled(project);
});
