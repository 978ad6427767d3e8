import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { readImage } from '../content/site-image.js';
import type { Context } from '../lookup/context.js';
import { imageRequest } from '../model/requests.js';
import { perform } from '../operations/operation.js';
import type { Admit } from './admission.js';

/** An SVG file can hold scripts. These headers keep one from running if it is opened as a page. */
const HEADERS = {
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'private, max-age=3600',
};

export const imageHandler =
  (contextOf: (socket: Socket) => Context, admit: Admit) =>
  async ({ socket, query }: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const { mediaType, bytes } = await admit(() =>
      perform(contextOf(socket), { request: imageRequest, run: readImage }, query),
    );
    return reply.headers(HEADERS).type(mediaType).send(bytes);
  };
