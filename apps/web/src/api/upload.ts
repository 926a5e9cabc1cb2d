/** Posts a form and resolves to the answer's JSON, or rejects with the problem. Fetch cannot report progress. */
export function upload<Answer>(path: string, form: FormData, onProgress?: (fraction: number) => void): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', path);
    request.responseType = 'json';
    request.upload.addEventListener('progress', (event) => onProgress?.(event.loaded / event.total));
    request.addEventListener('load', () =>
      request.status < 300 ? resolve(request.response as Answer) : reject(request.response),
    );
    request.addEventListener('error', () => reject(new Error('The upload was cut off.')));
    request.send(form);
  });
}
