export default (component) => showPicture(component, Viewer);
