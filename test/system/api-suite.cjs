// Runs inside the editor's extension host, under @vscode/test-electron or code-server alike.
const assert = require('node:assert/strict');
const vscode = require('vscode');

async function eventually(what, look) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const found = await look();
    if (found) return found;
    await new Promise(resolve => setTimeout(resolve, 200));
  }
  throw new Error(`Never saw ${what}.`);
}

exports.run = async () => {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'anycast.srtopo');
  const document = await vscode.workspace.openTextDocument(uri);
  const editor = await vscode.window.showTextDocument(document);
  const after = text => document.positionAt(document.getText().indexOf(text) + text.length);
  const run = (command, ...words) =>
    vscode.commands.executeCommand(`vscode.${command}`, uri, ...words);
  assert.equal(document.languageId, 'srtopo');

  const [hover] = await eventually(
    'a hover',
    async () =>
      (await run('executeHoverProvider', after('GroupA, PE')))
        .filter(Boolean)
        .map(found => [found])[0],
  );
  assert.match(hover.contents[0].value, /2030 = CA-SRGB 2000 \+ index 30/);

  await editor.edit(edit => edit.insert(after('srgb 1000-2000'), ' ca-srgb 1990-2990'));
  const mismatch = await eventually('the mismatch', () =>
    vscode.languages.getDiagnostics(uri).find(({ code }) => code.value === 'ca-srgb-mismatch'),
  );
  assert.match(mismatch.message, /sends the packet to PE4/);

  await vscode.commands.executeCommand('srtopo.preview');
  await eventually('the panel', () =>
    vscode.window.tabGroups.all.some(
      group => group.viewColumn === 2 && group.tabs.some(tab => tab.label === 'Packet Walk'),
    ),
  );
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
};
