import { byId } from '../shared/dom.js';

byId('routes').addEventListener('change', ({ target }) => {
  for (const element of document.querySelectorAll('shaped-text')) {
    const { by, reason } = element.rendering;
    const isShown = (target as HTMLInputElement).checked;
    element.dataset.route = isShown ? by : '';
    element.title = isShown ? [by, reason].filter(Boolean).join(': ') : '';
  }
});

for (const form of document.forms) {
  form.addEventListener('submit', (event) => {
    const output = form.querySelector('output') as HTMLOutputElement;
    event.preventDefault();
    output.value = `${output.dataset.thanks} ${new FormData(form).get('name')}`;
  });
}
