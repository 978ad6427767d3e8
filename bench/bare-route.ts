/** The peer of the throughput benchmark: a Fastify route that returns a fixed body of the given size. */
import Fastify from 'fastify';

const body = JSON.stringify('x'.repeat(Number(process.argv[2]) - 2));
const app = Fastify();
app.get('/v1/inventory', (_request, reply) => void reply.type('application/json').send(body));
app.get('/metrics', async () => {
  const { user, system } = process.cpuUsage();
  return `process_cpu_seconds_total ${(user + system) / 1e6}`;
});
process.send?.(await app.listen({ host: '127.0.0.1', port: 0 }));
