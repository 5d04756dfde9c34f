export * from './assignments';
