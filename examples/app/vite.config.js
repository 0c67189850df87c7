// Serves the app, and beside it at /feed the positions of six vehicles that drive round a town.
import { WebSocketServer } from 'ws';

function report(vehicle, ts) {
  const turn = ts / (90 + 17 * vehicle) + vehicle;
  const lng = 5.09 + 0.016 * (vehicle % 3) + 0.007 * Math.cos(turn);
  const lat = 52.08 + 0.012 * Math.floor(vehicle / 3) + 0.004 * Math.sin(1.3 * turn);
  return JSON.stringify({ vehicle: { id: `bus ${vehicle + 1}` }, position: { lng, lat }, ts });
}

/** A new page first gets the last five minutes. */
function send(socket) {
  let next = Math.floor(Date.now() / 1000) - 300;
  const timer = setInterval(() => {
    for (; next <= Date.now() / 1000; next++)
      for (let vehicle = 0; vehicle < 6; vehicle++) socket.send(report(vehicle, next));
  }, 250);
  socket.on('close', () => clearInterval(timer)).on('error', () => socket.terminate());
}

function addFeed({ httpServer }) {
  const sockets = new WebSocketServer({ noServer: true });
  httpServer.on(
    'upgrade',
    (request, socket, head) => request.url === '/feed' && sockets.handleUpgrade(request, socket, head, send),
  );
}

export default { plugins: [{ name: 'feed', configureServer: addFeed, configurePreviewServer: addFeed }] };
