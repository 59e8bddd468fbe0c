// Runs inside the editor's extension host, under @vscode/test-electron or code-server alike.
const assert = require('node:assert/strict');
const vscode = require('vscode');

const PATIENCE_MS = 60_000;
const POLL_MS = 200;

exports.run = async () => {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'anycast.srtopo');
  const document = await vscode.workspace.openTextDocument(uri);
  const editor = await vscode.window.showTextDocument(document);
  assert.equal(document.languageId, 'srtopo');

  await hoverExplainsTheCapsl(document);
  await anEditGivesADiagnostic(editor);
  await thePanelOpensBeside();
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
};

async function hoverExplainsTheCapsl(document) {
  const position = after(document, 'GroupA, PE');
  const hover = await eventually('a hover', async () => {
    const command = 'vscode.executeHoverProvider';
    const hovers = await vscode.commands.executeCommand(command, document.uri, position);
    return hovers.find(Boolean);
  });
  assert.match(hover.contents[0].value, /2030 = CA-SRGB 2000 \+ index 30/);
}

async function anEditGivesADiagnostic(editor) {
  const { document } = editor;
  await editor.edit(edit => edit.insert(after(document, 'srgb 1000-2000'), ' ca-srgb 1990-2990'));
  const mismatch = await eventually('the mismatch', () => {
    const diagnostics = vscode.languages.getDiagnostics(document.uri);
    return diagnostics.find(({ code }) => code.value === 'ca-srgb-mismatch');
  });
  assert.match(mismatch.message, /sends the packet to PE4/);
}

async function thePanelOpensBeside() {
  await vscode.commands.executeCommand('srtopo.preview');
  await eventually('the panel', () => {
    const second = vscode.window.tabGroups.all.find(group => group.viewColumn === 2);
    return second?.tabs.some(tab => tab.label === 'Packet Walk');
  });
}

function after(document, text) {
  return document.positionAt(document.getText().indexOf(text) + text.length);
}

async function eventually(what, look) {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const found = await look();
    if (found) return found;
    await new Promise(resolve => setTimeout(resolve, POLL_MS));
  }
  throw new Error(`Never saw ${what}.`);
}
