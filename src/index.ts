export * from './registry/plugin-api.js';
