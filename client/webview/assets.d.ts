/** The bundler gives these files as text. */
declare module '*.css' {
  const text: string;
  export default text;
}

declare module '*.svg' {
  const markup: string;
  export default markup;
}
