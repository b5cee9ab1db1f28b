import * as vscode from "vscode";
import { plainFormView, pureTermView, statementView } from "./declarationView";
import { ErasedDimming } from "./dimming";
import { isCedille } from "./documents";
import { ActionFollower } from "./holes/following";
import { goToHole } from "./holes/moving";
import { prove, proveAtCursor } from "./holes/proving";
import { isForMenu, QuickFixMenu } from "./holes/quickFixMenu";
import { MovedFileSaver } from "./movedFiles";
import { GoalPanel } from "./panel/goalPanel";
import { Invitation } from "./panel/invitation";
import { isProveCommand, type ProveTarget } from "./protocol";
import { edited } from "./semanticTokens";
import { Server } from "./server/server";
import { showStatusItem } from "./status";
import { SymbolInput } from "./symbols/input";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Cedille", { log: true });
  const follower = new ActionFollower();
  const dimming = new ErasedDimming();
  const symbolInput = new SymbolInput();
  const menu = new QuickFixMenu(symbolInput);
  const movedFiles = new MovedFileSaver();
  const server: Server = new Server(context, log, {
    async provideDocumentSemanticTokens(document, token, next) {
      const { version } = document;
      const tokens = await next(document, token);
      if (tokens) dimming.update(document, version, tokens, server.tokenModifiers);
      return tokens;
    },
    async provideDocumentSemanticTokensEdits(document, previousResultId, token, next) {
      const { version } = document;
      // For an id that it does not know, the server sends all the tokens.
      const before = dimming.tokensOf(document, previousResultId);
      const answer = await next(document, before ? previousResultId : "", token);
      if (answer) {
        const data =
          "edits" in answer ? edited(before ?? new Uint32Array(), answer.edits) : answer.data;
        const tokens = new vscode.SemanticTokens(data, answer.resultId);
        dimming.update(document, version, tokens, server.tokenModifiers);
      }
      return answer;
    },
    async provideCodeActions(document, range, actionContext, token, next) {
      const ask = () => next(document, range, actionContext, token);
      const actions = await (isForMenu(actionContext) ? menu.answer(document, token, ask) : ask());
      if (actions && !token.isCancellationRequested) follower.offered(document, actions);
      return actions;
    },
    // Format on Save would be an edit after the move, and VS Code could then not undo the move.
    provideDocumentFormattingEdits: (document, options, token, next) =>
      movedFiles.isSaving(document) ? [] : next(document, options, token),
    executeCommand: (command, args, next): unknown =>
      isProveCommand(command)
        ? prove(server, command, args[0] as ProveTarget)
        : next(command, args),
    // Otherwise Enter after `\s` would accept a name that starts with s.
    provideCompletionItem: (document, position, trigger, token, next) =>
      symbolInput.isPending ? [] : next(document, position, trigger, token),
  });
  const panel = new GoalPanel(context.extensionUri, server, new Invitation(context, menu));
  const statement = statementView(server);
  const plainForm = plainFormView(server);
  const pureTerm = pureTermView(server);
  const commands = {
    "cedille.showGoalPanel": () => {
      server.need();
      panel.show();
    },
    "cedille.nextHole": () => goToHole(server, "next"),
    "cedille.previousHole": () => goToHole(server, "previous"),
    "cedille.proveHole": () => proveAtCursor(server, "cedille.prove"),
    "cedille.proveFile": () => proveAtCursor(server, "cedille.proveAll"),
    "cedille.erase": () => panel.reduce("erase"),
    "cedille.headNormalise": () => panel.reduce("head"),
    "cedille.normalise": () => panel.reduce("normal"),
    "cedille.showStatement": () => statement.show(),
    "cedille.showPlainForm": () => plainForm.show(),
    "cedille.showPureTerm": () => pureTerm.show(),
    "cedille.restartServer": () => server.restart(),
    "cedille.showLog": () => log.show(true),
  };
  const opened = (document: vscode.TextDocument) => {
    if (isCedille(document)) server.need();
  };
  context.subscriptions.push(
    log,
    follower,
    dimming,
    symbolInput,
    movedFiles,
    panel,
    statement,
    plainForm,
    pureTerm,
    showStatusItem(server),
    vscode.workspace.onDidOpenTextDocument(opened),
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(name, () => symbolInput.finish().then(async () => run())),
    ),
  );
  running = server;
  vscode.workspace.textDocuments.forEach(opened);
  if (server.state === "unneeded") log.info("Waiting for a Cedille file.");
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
